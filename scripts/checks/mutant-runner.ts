// Runs the bundled tests for Stryker: the quickest first, and only until one fails. Jest would run a whole file
// for each mutant, whatever happens.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { compileFunction, runInNewContext } from "node:vm";
import type { MutantCoverage } from "@stryker-mutator/api/core";
import { declareValuePlugin, PluginKind } from "@stryker-mutator/api/plugin";
import {
  DryRunStatus,
  MutantRunStatus,
  TestStatus,
  type TestResult,
  type TestRunner,
} from "@stryker-mutator/api/test-runner";
import { expect } from "expect";

type Body = (...row: unknown[]) => unknown;

/** What the instrumented code reads and writes. */
const state: { activeMutant?: string; currentTestId?: string; mutantCoverage?: MutantCoverage } = {};
Object.assign(globalThis, { __stryker__: state });

/** The first run leaves the time of each test here, for all workers. */
const TIMES = "times.json";
/** A test that takes this many milliseconds, beside its usual time, is taken to loop for ever. */
const patience = (usual: number): number => Math.ceil(1000 + 5 * usual);

const bundle = (): Body =>
  compileFunction(readFileSync("tests.cjs", "utf8"), ["describe", "test", "expect", "require"]) as Body;

function testsIn(load: Body): Body[] {
  const tests: Body[] = [];
  const test = (_: string, body: Body): number => tests.push(body);
  const each = (rows: unknown[]) => (name: string, body: Body) => {
    for (const row of rows) test(name, () => body(...(Array.isArray(row) ? row : [row])));
  };
  load((_: string, body: Body) => body(), Object.assign(test, { each }), expect, createRequire(import.meta.url));
  return tests;
}

/** The tests are synchronous, so that a time limit can stop them. */
function faultOf(work: Body, timeout?: number): string | undefined {
  try {
    runInNewContext("work()", { work }, { timeout });
    return undefined;
  } catch (error) {
    return String(error).slice(0, 500);
  }
}

let load: Body;

const runner: TestRunner = {
  capabilities: () => ({ reloadEnvironment: true }),
  init: async () => void (load = bundle()),

  async dryRun() {
    const tests: TestResult[] = [];
    for (const [k, body] of testsIn(load).entries()) {
      const [id, start] = [String(k), performance.now()];
      state.currentTestId = id;
      const failureMessage = faultOf(body);
      const outcome = failureMessage
        ? ({ status: TestStatus.Failed, failureMessage } as const)
        : ({ status: TestStatus.Success } as const);
      tests.push({ id, name: id, timeSpentMs: performance.now() - start, ...outcome });
    }
    writeFileSync(TIMES, JSON.stringify(tests.toSorted((a, b) => a.timeSpentMs - b.timeSpentMs)));
    return { status: DryRunStatus.Complete, tests, mutantCoverage: state.mutantCoverage };
  },

  async mutantRun({ activeMutant: { id: mutant }, testFilter }) {
    const times = JSON.parse(readFileSync(TIMES, "utf8")) as TestResult[];
    Object.assign(state, { activeMutant: mutant, currentTestId: undefined });
    let tests: Body[] = [];
    let failureMessage = faultOf(() => (tests = testsIn(load)), patience(0));
    for (const { id, timeSpentMs } of times.filter((each) => testFilter?.includes(each.id) ?? true))
      failureMessage ??= faultOf(tests[Number(id)], patience(timeSpentMs));
    return failureMessage
      ? { status: MutantRunStatus.Killed, killedBy: [], failureMessage, nrOfTests: 1 }
      : { status: MutantRunStatus.Survived, nrOfTests: tests.length };
  },
};

export const strykerPlugins = [declareValuePlugin(PluginKind.TestRunner, "bundled", runner)];
