// What each release promised. The files in its folder are its own output, so they are never written again.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import Ajv from "ajv";
import { read, verify } from "../../src/index.js";
import { FIELDS } from "../../src/proof/documents.js";
import { verify as verifyWhole } from "../../src/proof/index.js";
import { run, scratch } from "../support.js";

/** Each with the flags that generated the last of its documents. */
const RELEASES = {
  c749c58: ["--family", "z,k,inverse-z,hidden-k,hidden-z,theorem-12,corollary-13,not-hidden-z"],
  "6f824bc": [
    "--family",
    "positive-definite,positive-semidefinite,p,strictly-copositive,friction,hidden-k",
    "--scale",
    "6",
  ],
  "45d7c72": ["--bounds", "--family", "positive-definite,p"],
  "3313e35": ["--hard", "--family", "positive-definite,p"],
};

/** Fields whose values are promised. Another proof or route may be found, so the rest keep only their types. */
const SAME = ["verdict", "size", "name", "kind", "format", "M", "q", "reason", "classes", "derived", "applies"];
const SAME_TOO = ["condition", "holds", "method", "outcome", "failure", "seed", "path", "counterexample", "runs"];

function expectKept(now, then, key) {
  const isPoints = key === "path" && Array.isArray(then);
  if ([...SAME, ...SAME_TOO].includes(key) && !isPoints) return expect({ [key]: now }).toEqual({ [key]: then });
  expect([key, typeof now, Array.isArray(now)]).toEqual([key, typeof then, Array.isArray(then)]);
  if (typeof then !== "object" || then === null || key === "tree" || isPoints) return;
  for (const [inner, value] of Object.entries(then)) expectKept(now[inner], value, inner);
}

describe.each(Object.entries(RELEASES))("release %s", (release, generated) => {
  const path = scratch();
  const lines = (name) => readFileSync(`test/release/${release}/${name}.jsonl`, "utf8").trim().split("\n");

  describe("its documents", () => {
    const documents = lines("documents").map((text) => [JSON.parse(text).kind, text]);
    const fitsSchema = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(readFileSync("docs/schema.json", "utf8")));

    test("are of each of the kinds that it had", () =>
      expect(new Set(documents.map(([kind]) => kind))).toEqual(
        new Set(Object.keys(FIELDS).slice(0, release === "3313e35" ? 9 : 7)),
      ));

    test.each(documents)("open whole, and hold: %s", async (_, text) => {
      const document = JSON.parse(text);
      const result = await verify((await read(text)).problem);
      expect([result.verdict, verifyWhole(document).verdict, fitsSchema(document)]).toEqual(["valid", "valid", true]);
      expect(Object.keys(result.proof)).toEqual(expect.arrayContaining(["format", ...FIELDS[document.kind]]));
      expect(document).toMatchObject(result.proof);
    });
  });

  const commands = lines("commands").map((text) => JSON.parse(text));

  test.each(commands.map((command) => [command.args.join(" "), command]))(
    "%s",
    (_, { args, input, status, results }) => {
      const now = run(args, { input, cwd: path() });
      expect(now.status).toBe(status);
      if (results.length === 0)
        expect([now.stdout, now.stderr]).toEqual(["", expect.stringMatching(/^hidden-z: .+\n$/)]);
      else expectKept(now.lines, results, "results");
      const outputs = args.filter((_, k) => ["--out", "--plot", "--export-lp"].includes(args[k - 1]));
      expect(outputs.filter((name) => !existsSync(path(name)))).toEqual([]);
    },
  );

  test("generate makes the same problems from a seed", () => {
    expect(
      run(["generate", ...generated, "--count", "12", "--seed", "7"])
        .stdout.trim()
        .split("\n"),
    ).toEqual(lines("documents").slice(-12));
  });

  test("a typed program that uses every export compiles and runs", () => {
    mkdirSync(path("node_modules"));
    symlinkSync(resolve("."), path("node_modules/hidden-z"));
    symlinkSync(resolve("node_modules/fast-check"), path("node_modules/fast-check"));
    copyFileSync(`test/release/${release}/program.mts`, path("program.mts"));
    const node = (...args) => spawnSync(process.execPath, args, { cwd: path(), encoding: "utf8" }).stdout;
    const flags = ["--strict", "--module", "nodenext", "--target", "es2023"];
    expect(node(resolve("node_modules/typescript/bin/tsc"), ...flags, "program.mts")).toBe("");
    expect(node("program.mjs")).toBe(readFileSync(`test/release/${release}/program.txt`, "utf8"));
  });
});

test.each(["text", "json", "latex", "matlab", "python"])("--format %s", (format) =>
  expect(run(["check", "[2 1; 1 2]", "--format", format])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/hidden.z/i),
  }),
);

describe("the code and the LaTeX that release 3313e35 wrote", () => {
  const KINDS = {
    certificate: "definition-5",
    solution: "solution",
    infeasible: "no-solution",
    counterexample: "counterexample",
  };
  const files = readFileSync("test/release/3313e35/files.jsonl", "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

  test.each(files)("$name reads back as itself, or is refused as meant for reading", async ({ name, text }) => {
    const result = read(text).then(({ problem }) => verify(problem));
    if (/^(?:infeasible|counterexample)\.tex/.test(name)) await expect(result).rejects.toThrow("meant for reading");
    else expect(await result).toMatchObject({ verdict: "valid", kind: KINDS[name.split(".")[0]] });
  });
});
