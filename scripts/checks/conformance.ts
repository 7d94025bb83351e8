// Runs the built command over a folder of cases with known answers (../shared, or the folder given), and over every
// small matrix with a few small entries.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { strings } from "../../src/api/write.js";
import { asDouble } from "../../src/fuzz/judge.js";
import { type ProofDocument, read, type ReadOptions, solve } from "../../src/index.js";
import { verify } from "../../src/proof/index.js";
import { readMatrix } from "../../src/proof/read.js";
import { digest, type Input, passagesIn, readingOf, readingsOf } from "../release/readings.js";
import { COMMAND, inProject, timed } from "../support.js";

/** What is looked at of a result, and of a case. */
interface Result {
  verdict: string;
  proof: ProofDocument & { q: string[]; upper?: string[] };
  methods: { outcome: string }[];
}

interface Case {
  name: string;
  file: string;
  M: string[][];
  q: string[];
  expected?: { check?: string; solve?: string; verify?: string };
  publishedOutput: string[];
  refusal?: string;
  command?: string;
}

const shared = process.argv[2] ?? inProject("../shared");
const lines = (path: string): string[] => readFileSync(join(shared, path), "utf8").trim().split("\n");
const caseIn = (text: string): Case => JSON.parse(text) as Case;
const tally = { passed: 0, failed: 0 };

async function expect(name: string, test: () => unknown): Promise<void> {
  try {
    await test();
    tally.passed++;
  } catch (error) {
    tally.failed++;
    console.log(`FAILED ${name}: ${String(error).slice(0, 400)}`);
  }
}

const command = (args: string[], input?: string): Result[] =>
  timed([COMMAND, ...args, "--json"], input)
    .stdout.trim()
    .split("\n")
    .map((line) => JSON.parse(line) as Result);

const PROOF_KINDS: Record<string, string[]> = {
  "hidden-z": ["definition-5", "h-matrix"],
  "not-hidden-z": ["not-hidden-z"],
  solved: ["solution"],
  infeasible: ["no-solution"],
  unsolvable: ["no-solution"],
};

function requireProved(result: Result, expected = result.verdict): void {
  assert.equal(result.verdict, expected);
  assert.ok(PROOF_KINDS[result.verdict]?.includes(result.proof.kind), `${result.verdict} has no proof`);
  assert.equal(verify(result.proof).verdict, "valid");
}

async function batch(args: string[], texts: string[], judge: (result: Result, given: Case) => void): Promise<void> {
  const results = command([...args, "-"], texts.join("\n"));
  for (const [k, text] of texts.entries())
    await expect(`${args.join(" ")} ${caseIn(text).name}`, () => judge(results[k], caseIn(text)));
}

async function problems(): Promise<void> {
  const all = ["cases/paper.jsonl", "cases/generated.jsonl", "public/peers.jsonl", "public/files.jsonl"].flatMap(lines);
  const having = (key: string): string[] => all.filter((text) => key in caseIn(text));
  for (const engine of ["auto", "javascript-lp-solver", "highs", "tableau"]) {
    await batch(["check", "--engine", engine], having("M"), (result, { expected }) =>
      requireProved(result, expected?.check),
    );
    await batch(["solve", "--engine", engine], having("q"), (result, { expected }) =>
      requireProved(result, expected?.solve ?? "solved"),
    );
  }
  for (const kind of ["theorem-12", "corollary-13"]) {
    await batch(["search", "--kind", kind], having("q"), (result, { expected }) => {
      assert.equal(result.verdict, (expected?.solve ?? "solved") === "solved" ? "found" : "none");
      assert.equal(verify(result.proof).verdict, "valid");
    });
  }
  await batch(["compare"], having("q"), ({ methods }, { expected }) => {
    if ((expected?.solve ?? "solved") === "solved")
      assert.deepEqual(
        methods.slice(1).map(({ outcome }) => outcome),
        ["solved", "solved"],
      );
    assert.notEqual(methods[0].outcome, "time-limit");
  });
  await batch(
    ["verify"],
    [
      "cases/documents.jsonl",
      "cases/dependent.jsonl",
      "cases/cancellation.jsonl",
      "cases/format-4.jsonl",
      "cases/format-5.jsonl",
    ].flatMap(lines),
    (result, { expected }) => assert.equal(result.verdict, expected?.verify),
  );
}

function requireClose(actual: readonly string[], expected: readonly string[], relative: number): void {
  assert.equal(actual.length, expected.length);
  actual
    .map(asDouble)
    .forEach((value, k) =>
      assert.ok(
        Math.abs(value - asDouble(expected[k])) <= relative * Math.abs(value),
        `${actual[k]} is not ${expected[k]}`,
      ),
    );
}

const readFile = async (path: string, options?: ReadOptions): Promise<Case> =>
  (await read(readFileSync(join(shared, "public", path)), { fileName: path, ...options })).problem as unknown as Case;

async function files(): Promise<void> {
  for (const { file, M, q } of lines("public/files.jsonl").map((text) => caseIn(text))) {
    await expect(file, async () => {
      const problem = await readFile(file);
      // The Matrix Market values are listed as doubles; the others have every digit.
      if (q) assert.deepEqual([problem.M, problem.q], await canonical({ M, q }));
      else if (M) requireClose(readMatrix(problem.M, "M").toRows().flatMap(strings), M.flat(), 1e-15);
      requireProved(
        command(["check", join(shared, "public", file)])[0],
        file.includes("lcp_mmc") ? "hidden-z" : undefined,
      );
    });
  }
}

async function canonical({ M, q }: Pick<Case, "M" | "q">): Promise<unknown[]> {
  const { problem } = await read(`M = [${M.map((row) => row.join(" ")).join("; ")}]; q = [${q.join(" ")}]`);
  return [problem.M, problem.q];
}

async function chile(): Promise<void> {
  const listed = await readFile("leontief/chile2013_lcp.json");
  await expect("Chile's output", async () => {
    const result = await solve(listed);
    assert.ok("z" in result);
    requireClose(result.z, listed.publishedOutput, 1e-9);
  });
  await expect("Chile's workbook", async () => {
    await assert.rejects(readFile("leontief/mip_2013_bcch_12x12.xlsx"), /M could be/);
    const { M } = await readFile("leontief/mip_2013_bcch_12x12.xlsx", { variable: "2", range: "C10:N21" });
    requireClose(M.flat(), (await readFile("leontief/chile2013_A.csv")).M.flat(), 1e-14);
  });
  await expect("Chile's CSV files", async () => {
    const A = (await readFile("leontief/chile2013_A.csv")).M;
    const M = A.map((row, i) => row.map((value, j) => String(Number(i === j) - asDouble(value))));
    requireClose(M.flat(), listed.M.flat(), 1e-15);
    const [{ proof }] = command(
      ["solve", "-", "--q", join(shared, "public/leontief/chile2013_final_demand.csv")],
      JSON.stringify(M),
    );
    requireClose(
      proof.q,
      listed.q.map((value) => value.slice(1)),
      0,
    );
  });
}

async function everyMatrix(n: number, values: number[], expected: number): Promise<void> {
  const entry = (k: number, place: number): number => values[Math.floor(k / values.length ** place) % values.length];
  const indices = [...Array(n).keys()];
  const matrices = Array.from({ length: values.length ** (n * n) }, (_, k) =>
    JSON.stringify(indices.map((i) => indices.map((j) => entry(k, n * i + j)))),
  );
  const start = performance.now();
  const results = command(["check", "-"], matrices.join("\n"));
  const hidden = results.filter(({ verdict }) => verdict === "hidden-z").length;
  console.log(
    `Size ${n}, entries ${values.join(", ")}: ${hidden} of ${results.length} are hidden Z, in ${((performance.now() - start) / 1000).toFixed(1)} s.`,
  );
  await expect(`every matrix of size ${n}`, () => {
    assert.deepEqual([hidden, results.length], [expected, matrices.length]);
    for (const result of results) requireProved(result);
  });
}

/** Problems that other people made, by command, as paths in the folder of outside cases. */
const REAL_DATA = {
  check: [
    "public/fclib/contact-32.npy",
    "public/fclib/contact-48.npz",
    "public/dca-bl/psd-100-10-15.mat",
    "public/dca-bl/psd-100-5-11.mat",
    "public/dca-bl/market-465.npz",
    "reports/bidiagonal-300.mtx",
    "reports/million-3-entries.mtx",
  ],
  solve: [
    "public/fclib/friction-72.npz",
    "public/fclib/friction-288.npz",
    "public/dca-bl/psd-100-10-15.mat",
    "public/dca-bl/psd-100-5-11.mat",
    "reports/spd-51.npz",
    "reports/stopping-1000.mat",
  ],
};

async function realData(): Promise<void> {
  for (const [name, paths] of Object.entries(REAL_DATA)) {
    for (const path of paths)
      await expect(`${name} ${path}`, () => requireProved(command([name, join(shared, path)])[0]));
  }
  await expect("a rounded z", () =>
    assert.equal(command(["verify", "--repair", join(shared, "reports/spd-51-rounded-z.npz")])[0].verdict, "valid"),
  );
  await expect("version 7.3", async () =>
    assert.equal(readMatrix((await readFile("dca-bl/lcp9-n100.mat")).M, "M").height, 100),
  );
  await batch(["check"], lines("cases/rings.jsonl"), (result, { expected }) => {
    requireProved(result, expected?.check);
    assert.ok(JSON.stringify(result.proof).length < 1e6, "the proof has a megabyte");
  });
}

async function reportedInputs(): Promise<void> {
  for (const { file, M, q, refusal, command: name = "check" } of lines("reports/inputs.jsonl").map(caseIn)) {
    const path = join(shared, "reports", file);
    await expect(file, async () => {
      // The list asks that this file's bounds be refused. They are not dropped either if the problem is solved with them.
      if (file === "bounds.jl") return assert.deepEqual(command([name, path])[0].proof.upper, ["1", "1"]);
      if (refusal) return assert.ok(timed([COMMAND, name, path]).stderr.includes(refusal));
      const identity = JSON.stringify(q?.map((_, i) => q.map((__, j) => Number(i === j))));
      const [{ proof }] = command(M ? [q ? "solve" : "check", path] : ["solve", identity, "--q", path]);
      if (M) assert.ok(readMatrix(proof.M, "M").equals(readMatrix(M, "M")), "another M was read");
      if (q) assert.deepEqual(proof.q, q.map(String));
    });
  }
}

/** Inputs that tempt a reader into answering about another matrix. */
async function temptingInputs(): Promise<void> {
  for (const folder of ["reports/misread", "reports/reading"]) {
    for (const line of lines(`${folder}/inputs.jsonl`)) {
      const { file, M, command: name = "check" } = caseIn(line);
      await expect(file, () => {
        const { status, stdout } = timed([COMMAND, name, join(shared, folder, file), "--json"]);
        if (status === 2) return assert.match(line, /"(may|must)Refuse"/);
        assert.ok(
          readMatrix((JSON.parse(stdout) as Result).proof.M, "M").equals(readMatrix(M, "M")),
          "another M was read",
        );
      });
    }
  }
}

/** The paper's passages, as each release read them. */
async function passages(): Promise<void> {
  const inputs = new Map(passagesIn(join(shared, "paper.txt")).map((input) => [digest(input.content), input]));
  for (const release of readdirSync(inProject("test/release")).filter((name) => !name.includes("."))) {
    for (const { name, input, parts } of readingsOf(release, "paper"))
      await expect(`${name} of the paper, as ${release} read it`, async () => {
        const now = await readingOf(read, inputs.get(input) as Input);
        assert.deepEqual({ ...now, ...parts }, now);
      });
  }
}

await passages();
await problems();
await files();
await chile();
await realData();
await reportedInputs();
await temptingInputs();
await everyMatrix(2, [-2, -1, 0, 1, 2], 427);
await everyMatrix(3, [-1, 0, 1], 6644);
console.log(`conformance: ${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed > 0 ? 1 : 0;
