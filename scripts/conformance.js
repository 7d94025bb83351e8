// Runs the built command over a folder of cases with known answers (../shared, or the folder given), and the census.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { read, solve } from "../dist/index.js";
import { asDouble } from "../dist/fuzz/judge.js";
import { verify } from "../dist/proof/index.js";
import { rowsOf } from "../dist/report/parts.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const shared = process.argv[2] ?? here("../../shared");
const lines = (path) => readFileSync(join(shared, path), "utf8").trim().split("\n");
const tally = { passed: 0, failed: 0 };

async function expect(name, test) {
  try {
    await test();
    tally.passed++;
  } catch (error) {
    tally.failed++;
    console.log(`FAILED ${name}: ${error.message.slice(0, 400)}`);
  }
}

function command(args, input) {
  const { stdout } = spawnSync(process.execPath, [here("../dist/bin/hidden-z.cjs"), ...args, "--json"], {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  return stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

const PROOF_KINDS = {
  "hidden-z": ["definition-5", "h-matrix"],
  "not-hidden-z": ["not-hidden-z"],
  solved: ["solution"],
  infeasible: ["no-solution"],
  unsolvable: ["no-solution"],
};

function requireProved(result, expected = result.verdict) {
  assert.equal(result.verdict, expected);
  assert.ok(PROOF_KINDS[result.verdict]?.includes(result.proof.kind), `${result.verdict} has no proof`);
  assert.equal(verify(result.proof).verdict, "valid");
}

async function batch(args, texts, judge) {
  const results = command([...args, "-"], texts.join("\n"));
  for (const [k, text] of texts.entries())
    await expect(`${args.join(" ")} ${JSON.parse(text).name}`, () => judge(results[k], JSON.parse(text)));
}

async function problems() {
  const all = ["cases/paper.jsonl", "cases/generated.jsonl", "public/peers.jsonl", "public/files.jsonl"].flatMap(lines);
  const having = (key) => all.filter((text) => key in JSON.parse(text));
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
  await batch(["verify"], lines("cases/documents.jsonl"), (result, { expected }) =>
    assert.equal(result.verdict, expected.verify),
  );
}

function requireClose(actual, expected, relative) {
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

const readFile = async (path, options) =>
  (await read(readFileSync(join(shared, "public", path)), { fileName: path, ...options })).problem;

async function files() {
  for (const { file, M, q } of lines("public/files.jsonl").map((text) => JSON.parse(text))) {
    await expect(file, async () => {
      const problem = await readFile(file);
      // The Matrix Market values are listed as doubles; the others have every digit.
      if (q) assert.deepEqual([problem.M, problem.q], await canonical({ M, q }));
      else if (M) requireClose(rowsOf(problem.M).flat(), M.flat(), 1e-15);
      requireProved(
        command(["check", join(shared, "public", file)])[0],
        file.includes("lcp_mmc") ? "hidden-z" : undefined,
      );
    });
  }
}

async function canonical({ M, q }) {
  const { problem } = await read(`M = [${M.map((row) => row.join(" ")).join("; ")}]; q = [${q.join(" ")}]`);
  return [problem.M, problem.q];
}

async function chile() {
  const listed = await readFile("leontief/chile2013_lcp.json");
  await expect("Chile's output", async () => requireClose((await solve(listed)).z, listed.publishedOutput, 1e-9));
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

async function census(n, values, expected) {
  const entry = (k, place) => values[Math.floor(k / values.length ** place) % values.length];
  const indices = [...Array(n).keys()];
  const matrices = Array.from({ length: values.length ** (n * n) }, (_, k) =>
    JSON.stringify(indices.map((i) => indices.map((j) => entry(k, n * i + j)))),
  );
  const start = performance.now();
  const results = command(["check", "-"], matrices.join("\n"));
  const hidden = results.filter(({ verdict }) => verdict === "hidden-z").length;
  console.log(
    `Census of size ${n}: ${hidden} of ${results.length} are hidden Z, in ${((performance.now() - start) / 1000).toFixed(1)} s.`,
  );
  await expect(`census of size ${n}`, () => {
    assert.deepEqual([hidden, results.length], [expected, matrices.length]);
    for (const result of results) requireProved(result);
  });
}

await problems();
await files();
await chile();
await census(2, [-2, -1, 0, 1, 2], 427);
await census(3, [-1, 0, 1], 6644);
console.log(`conformance: ${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed > 0 ? 1 : 0;
