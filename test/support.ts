import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import fc from "fast-check";
import { contextFrom } from "../src/api/problem.js";
import { parseRational } from "../src/exact/numerals.js";
import { verify as verifyWhole } from "../src/proof/index.js";
import { readMatrix } from "../src/proof/read.js";

export const COMMAND = resolve("dist/bin/hidden-z.cjs");
export const ENGINES = ["auto", "javascript-lp-solver", "highs", "tableau"];

export const fixture = (name) => readFileSync(`test/fixtures/${name}`);
export const cases = (name) =>
  String(fixture(`${name}.jsonl`))
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
export const certificate = (name) => JSON.parse(readFileSync(`certificates/${name}.json`, "utf8"));

export const matrix = (rows) => readMatrix(rows, "M");
export const vector = (entries) => entries.map((entry) => parseRational(String(entry)));
export const context = (engine = "auto") => contextFrom({ engine });
export const square = (n, entry) =>
  Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));

/** A seeded property. */
export const forAll = (arbitrary, holds, numRuns = 100) =>
  fc.assert(
    fc.asyncProperty(arbitrary, async (value) => void (await holds(value))),
    { seed: 20261220, numRuns },
  );

export const sized = (n, entry) => fc.array(entry, { minLength: n, maxLength: n });

export const matrices = (minSize, maxSize, entry = fc.integer({ min: -3, max: 3 })) =>
  fc.integer({ min: minSize, max: maxSize }).chain((n) => sized(n, sized(n, entry)));

export function expectProved(result, verdict = result.verdict) {
  expect(result.verdict).toBe(verdict);
  expect(verifyWhole(JSON.parse(JSON.stringify(result.proof))).verdict).toBe("valid");
}

export const failing = ({ conditions }) => conditions.filter(({ holds }) => !holds).map(({ condition }) => condition);

export function run(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], { encoding: "utf8", ...options });
  return {
    status,
    stdout,
    stderr,
    get lines() {
      return stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line));
    },
  };
}

/** A folder that is removed after the test file; the function gives paths in it. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "hidden-z-test-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (name = "") => join(folder, name);
}

/** For a test that runs another program. CI installs them all, so there it is never skipped. */
export const testWith = (...programs) =>
  process.env.CI || programs.every((program) => spawnSync("sh", ["-c", `command -v ${program}`]).status === 0)
    ? test
    : test.skip;
