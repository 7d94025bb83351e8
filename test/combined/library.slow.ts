import fc from "fast-check";
import * as library from "../../src/index.js";
import { asDouble } from "../../src/fuzz/judge.js";
import { CELLS, UP_TO } from "../../src/settings.js";
import { forAll } from "../core.js";
import { expectRight, problems, requests, withPart } from "./cases.js";

const ask = (command, input, options) =>
  library[command](input, options).catch((error) => {
    if (error instanceof library.InputError) return { verdict: "error", error: error.message };
    throw error;
  });

const RUNS = Number(process.env.RUNS ?? 400);

describe.each(["as they are", "forced down"])("with the switch-over sizes %s", (sizes) => {
  const saved = [UP_TO, CELLS].map((table) => [table, { ...table }]);
  beforeAll(() => {
    if (sizes !== "forced down") return;
    for (const [table, values] of saved) for (const name of Object.keys(values)) table[name] = 0;
  });
  afterAll(() => saved.forEach(([table, values]) => Object.assign(table, values)));

  test("every combination of features agrees with brute force", () =>
    forAll(
      fc.tuple(problems, requests),
      async ([problem, [command, options, part]]) => {
        const input = withPart(problem, part);
        expectRight(command, await ask(command, input, options), input, options);
      },
      RUNS,
    ));
});

const scaled = (value, power) => (value === null ? null : `${value}/${2 ** power}`);
const CHANGES = {
  "an idle bound": (problem) => ({ ...problem, upper: problem.q.map((_, i) => problem.upper?.[i] ?? "9e19") }),
  "a permutation": ({ M, ...vectors }) => ({
    M: M.toReversed().map((row) => row.toReversed()),
    ...Object.fromEntries(Object.entries(vectors).map(([name, v]) => [name, v.toReversed()])),
  }),
  "a scaling": (problem) => ({
    ...problem,
    M: problem.M.map((row, i) => row.map((entry) => scaled(entry, 3 * i))),
    q: problem.q.map((entry, i) => scaled(entry, 3 * i)),
  }),
};

/** Singular, and then off by rounding, so that the last digit decides. */
const rounded = fc
  .tuple(
    fc.integer({ min: 1, max: 3 }),
    fc.constantFrom("1.0000000000000002", "0.9999999999999999"),
    fc.integer({ min: -3, max: -1 }),
  )
  .map(([a, one, q]) => ({
    M: [
      [a, -a],
      [-1, one],
    ],
    q: [q, 0],
  }));

test.each(Object.keys(CHANGES))("%s changes no verdict and loses no warning", (name) =>
  forAll(
    fc.oneof(
      problems.map((problem) => withPart(problem)),
      rounded,
    ),
    async (problem) => {
      const before = await library.solve(problem);
      // A bound is idle only beside a solution that stays clear of it.
      if (name === "an idle bound" && !before.z?.every((value) => asDouble(value) < 9e19)) return;
      const changed = CHANGES[name](problem);
      const after = await library.solve(changed);
      expect([after.verdict, after.restsOnRounding]).toEqual([before.verdict, before.restsOnRounding]);
      expect((await library.check(changed)).verdict).toBe((await library.check(problem)).verdict);
    },
    RUNS / 4,
  ),
);
