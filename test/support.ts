import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { checked } from "../src/api/check.js";
import { compared } from "../src/api/compare.js";
import { parseProblem } from "../src/api/input/problem.js";
import { contextFrom } from "../src/api/options.js";
import { solved } from "../src/api/solve.js";
import { judged } from "../src/api/verify.js";
import { verify as verifyWhole } from "../src/proof/index.js";

export * from "./core.js";

export const COMMAND = resolve("dist/bin/hidden-z.cjs");
export const ENGINES = ["auto", "javascript-lp-solver", "highs", "tableau"];

export const context = (engine = "auto") => contextFrom({ engine });

/** Where the answer is not known beforehand, and any verified proof is right. */
export const EITHER_CLASS = ["hidden-z", "not-hidden-z"];
export const ANY_ANSWER = ["solved", "infeasible", "unsolvable"];

export function expectProved(result, verdicts) {
  expect([verdicts].flat()).toContain(result.verdict);
  expect(verifyWhole(JSON.parse(JSON.stringify(result.proof))).verdict).toBe("valid");
}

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

const onInput =
  (answer) =>
  async (input, ...rest) =>
    answer(parseProblem(input), ...rest);

/** The results as the reports take them, before their numbers become strings. */
export const inExactNumbers = {
  checked: onInput(checked),
  compared: onInput(compared),
  judged: onInput(judged),
  solved: onInput(solved),
};
