// The product of the features, and what the oracle expects of each combination.
import fc from "fast-check";
import * as exact from "./oracle.js";
import { sized } from "../core.js";
import { expectProved } from "../support.js";

const small = fc.integer({ min: -3, max: 3 });
const loose = fc.constantFrom("1e3", "1e9", "1e15", "1e19");
const INTERVALS = {
  none: fc.constant([0, null]),
  tight: fc.tuple(small, fc.nat(3)).map(([low, width]) => [low, low + width]),
  loose: fc.tuple(loose, loose, fc.boolean()).map(([a, b, isZero]) => [isZero ? 0 : `-${a}`, b]),
  oneSided: fc.oneof(
    fc
      .oneof(
        small,
        loose.map((a) => `-${a}`),
      )
      .map((low) => [low, null]),
    fc.oneof(small, loose).map((high) => [null, high]),
  ),
  equations: fc.constantFrom([null, null], [0, null]),
};
const intervals = [...Object.values(INTERVALS), INTERVALS.none, fc.oneof(...Object.values(INTERVALS))];

export const problems = fc
  .tuple(fc.integer({ min: 1, max: 3 }), fc.constantFrom(...intervals), fc.constantFrom(0, 0, 4))
  .chain(([n, interval, diagonal]) =>
    fc
      .tuple(
        sized(n, sized(n, small)),
        sized(
          n,
          fc.oneof(
            small,
            small.map((k) => `${k}.3`),
          ),
        ),
        sized(n, interval),
        sized(n, small),
      )
      .map(([M, q, ends, p]) => ({
        M: M.map((row, i) => row.with(i, row[i] + diagonal)),
        q,
        ...(interval !== INTERVALS.none && { lower: ends.map(([low]) => low), upper: ends.map(([, high]) => high) }),
        guess: p,
      })),
  );

const record = (fields) => fc.record(fields, { requiredKeys: [] });
const yes = fc.constant(true);

/** A command, its options, and the name of the part that the problem's `guess` is given as. */
export const requests = fc.oneof(
  fc.tuple(fc.constant("check"), record({ within: fc.constantFrom("1e-6", "0.3"), reduce: yes })),
  fc.tuple(
    fc.constant("solve"),
    fc.constantFrom(
      {},
      { exact: true },
      { approximate: true },
      { approximate: true },
      { method: "lemke" },
      { method: "simplex" },
    ),
  ),
  fc.tuple(
    fc.constant("search"),
    record({ kind: fc.constantFrom("theorem-12", "corollary-13") }),
    fc.constantFrom(undefined, "p"),
  ),
  fc.tuple(fc.constant("verify"), record({ repair: yes }), fc.constant("z")),
  fc.tuple(fc.constant("compare"), fc.constant({})),
);

export const withPart = ({ guess, ...problem }, part) => (part ? { ...problem, [part]: guess } : problem);

const isStandard = ({ lower, upper }) => lower.every((low, i) => low && exact.sign(low) === 0 && !upper[i]);

function expectAbout(document, problem, keys) {
  const own = exact.parsed(document);
  for (const key of keys) expect([key, own[key]]).toEqual([key, problem[key]]);
}

const expectSolution = (problem, z) => expect(exact.sign(exact.residual(problem, exact.numbers(z)))).toBe(0);
const ALL = ["M", "q", "lower", "upper"];

const JUDGES = {
  check(result, problem, { within, reduce }) {
    const M = reduce ? !isStandard(problem) && exact.reduced(problem) : problem.M;
    if (!M) return expect(result.verdict).toBe("error");
    const own = exact.numbers(result.proof.M);
    expectProved(result, exact.isHiddenZ(own) ? "hidden-z" : "not-hidden-z");
    const note = result.note ?? "";
    expect(/bounds/.test(note)).toBe(!reduce && !isStandard(problem));
    expect(/robust asks/.test(note)).toBe(Boolean(within));
    if (!within && (reduce || isStandard(problem))) expect(note).toBe("");
    if (result.p) expect(exact.isGoodP(own, exact.numbers(result.p))).toBe(true);
    if (!result.proof.moved) return expect(own).toEqual(M);
    const change = exact.most(M.flatMap((row, i) => row.map((entry, j) => exact.size(exact.minus(entry, own[i][j])))));
    const limit = exact.times(exact.number(within), exact.most(M.flat().map(exact.size)));
    expect(exact.sign(exact.minus(change, limit))).toBeLessThan(1);
  },
  solve(result, problem, options) {
    if (result.verdict === "undecided") return expect([options.method, result.reason]).toEqual(["lemke", "ray"]);
    expectAbout(result.proof ?? result.approximation, problem, ALL);
    if (result.z) expect(exact.numbers(result.w)).toEqual(exact.slack(problem, exact.numbers(result.z)));
    if (result.verdict === "solved") expectSolution(problem, result.z);
    if (result.verdict !== "approximate") return expectProved(result, exact.verdictOn(problem));
    const residual = exact.residual(problem, exact.numbers(result.z));
    const limit = exact.times(exact.number("1e-8"), exact.most(problem.q.map(exact.size)));
    expect([options.exact, exact.number(result.residual)]).toEqual([undefined, residual]);
    expect([exact.sign(residual), exact.sign(exact.minus(limit, residual))]).toEqual([1, 1]);
    if (result.provedSolvable) expect(exact.verdictOn(problem)).toBe("solved");
  },
  search(result, problem, { kind }, { p }) {
    if (kind && !isStandard(problem)) return expect(result.error).toMatch(/has bounds/);
    if (result.proof) expectAbout(result.proof, problem, kind ? ALL : ["M"]);
    if (result.proof) expectProved(result, result.verdict === "found" ? "found" : "none");
    expect(Boolean(result.note)).toBe(!isStandard(problem));
    const exists = kind
      ? exact.verdictOn(problem) === "solved"
      : p
        ? exact.isGoodP(problem.M, exact.numbers(p))
        : exact.isHiddenZ(problem.M);
    if (!kind || !p || !exists) expect(result.verdict).toBe(exists ? "found" : "none");
  },
  verify(result, problem, { repair }, { z }) {
    const holds = exact.sign(exact.residual(problem, exact.numbers(z))) === 0;
    expect(result.verdict).toBe(holds || (repair && exact.verdictOn(problem) === "solved") ? "valid" : "invalid");
    expectAbout(result.proof, problem, ALL);
    if (result.verdict === "valid") expectSolution(problem, result.proof.z);
    const mended = z.map((value, i) => result.repaired?.changes.find(({ row }) => row === i + 1)?.to ?? value);
    expect(exact.numbers(mended)).toEqual(exact.numbers(result.proof.z));
  },
  compare(result, problem) {
    if (!isStandard(problem)) return expect(result.error).toMatch(/has bounds/);
    for (const { z, outcome } of result.methods) {
      if (z) expectSolution(problem, z);
      if (outcome === "infeasible") expect(exact.verdictOn(problem)).toBe("infeasible");
    }
  },
};

/** `result` has the verdict "error" and the message as `error`, where the input was refused. */
export const expectRight = (command, result, input, options) =>
  JUDGES[command](result, exact.parsed(input), options, input);
