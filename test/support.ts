import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { answer } from "../src/api/commands.js";
import { parseProblem } from "../src/api/input/problem.js";
import { contextFrom } from "../src/api/options.js";
import { verify as verifyWhole } from "../src/proof/index.js";
import { reportOf } from "../src/report/lines/commands.js";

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

/** A command's result with its problem, before their numbers become strings. */
export const answered = async (command, input, options = {}, workspace) =>
  answer(command, parseProblem(input), options, workspace);

export const exactResult = async (...call) => (await answered(...call)).result;
export const report = async (command, input, options = {}) =>
  reportOf(await answered(command, input, options), options.float);
