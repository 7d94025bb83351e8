// Every command stops soon after its budget is spent. Here that is a small amount of counted work, so no clock is read.
import { jest } from "@jest/globals";
import fc from "fast-check";
import { definite, gaussian, hidden } from "../../scripts/matrices/families.js";
import { Budget } from "../../src/budget.js";
import { check, compare, search, solve, verify } from "../../src/index.js";
import { forAll, square } from "../support.js";

const ones = (n) => Array(n).fill(1);
const pathLaplacian = (n) => square(n, (i, j) => (i === j ? (i % (n - 1) ? 2 : 1) : -Number(Math.abs(i - j) === 1)));

/** The last two have 2ⁿ solutions and 2ⁿ faces, so a loop that is not charged does not end. */
const PROBLEMS = [
  ...[hidden, gaussian, definite].map((family) => (n, seed) => ({
    M: family(n, seed),
    q: ones(n).map((_, i) => (i % 3) - 1),
  })),
  (n) => ({ M: square(n, (i, j) => -Number(i === j)), q: ones(n) }),
  (n) => ({ M: pathLaplacian(n), q: Array(n).fill(0) }),
];

const CALLS = {
  check: (problem, options) => check(problem, options),
  search: (problem, options) => search(problem, options),
  "search for Theorem 12": (problem, options) => search(problem, { ...options, kind: "theorem-12" }),
  "verify of a p": ({ M }, options) => verify({ M, p: ones(M.length) }, options),
  "verify with repair": (problem, options) =>
    verify({ ...problem, z: ones(problem.q.length) }, { ...options, repair: true }),
  solve: (problem, options) => solve(problem, options),
  "solve for all": (problem, options) => solve(problem, { ...options, all: true }),
  "solve approximately": (problem, options) => solve(problem, { ...options, approximate: true }),
  compare: (problem, options) => compare(problem, options),
};

/** A signal that is aborted once this much work is counted. It counts how often it is asked after that. */
function signalAfter(work) {
  const from = jest.spyOn(Budget, "from");
  return {
    lateLooks: 0,
    get aborted() {
      const isSpent = from.mock.results.at(-1).value.work >= work;
      this.lateLooks += Number(isSpent);
      return isSpent;
    },
  };
}

afterEach(() => jest.restoreAllMocks());

test.each(Object.keys(CALLS))("%s stops", async (name) => {
  let stopped = 0;
  const question = fc.tuple(
    fc.constantFrom(...PROBLEMS),
    fc.integer({ min: 30, max: 60 }),
    fc.nat(99),
    fc.integer({ min: 1, max: 20 }),
  );
  await forAll(
    question,
    async ([problemOf, n, seed, exponent]) => {
      const signal = signalAfter(2 ** exponent);
      await CALLS[name](problemOf(n, seed), { signal, timeLimit: Infinity });
      expect(signal.lateLooks).toBeLessThan(20);
      stopped += Number(signal.lateLooks > 0);
    },
    15,
  );
  expect(stopped).toBeGreaterThan(0);
});
