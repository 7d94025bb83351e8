// min p'z over z ≥ 0, Mz ≥ −q, as a file for another solver.
import { LIMITS } from "../exact/limits.js";
import type { Matrix } from "../exact/matrix.js";
import { formatDecimal } from "../exact/numerals.js";
import { abs, isNegative, isPositive, isZero, less, max, negate, type Rational, ZERO } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { log2, nearestDouble } from "../linear/doubles.js";
import { primitive, scaled } from "../linear/rational/algebra.js";
import type { Lcp } from "../lp/feasible-set.js";
import type { Proof } from "../proof/documents.js";
import { tenTo } from "../search/decide/certify/weights.js";
import { vectorSentence } from "./notation.js";

/** Solvers read doubles, and some refuse long tokens. */
const LONGEST_TOKEN = 30;

function decimal(value: Rational): string {
  const exact = formatDecimal(value);
  return exact !== undefined && exact.length <= LONGEST_TOKEN ? exact : String(nearestDouble(value));
}

/**
 * Powers of ten. HiGHS drops coefficients up to 10⁻⁹, refuses them from 10¹⁵, and takes a bound of 10²⁰ for infinite; its
 * tolerances are absolute. A row within `usual` is left as it is.
 */
const POWERS = { usual: 4, largestCoefficient: 6, largestBound: 15, leastBound: -4 };

const NO_BOUND = negate(tenTo(30));

const powerOf = (value: Rational): number => log2(value) * Math.log10(2);

/** The row, whose last entry is its bound, times the power of ten that centres its coefficients on 1. */
function centreCoefficients(row: Vector): Vector {
  const powers = row
    .slice(0, -1)
    .filter((value) => !isZero(value))
    .map(powerOf);
  const bound = powerOf(row[row.length - 1]);
  const [least, most] = [Math.min, Math.max].map((pick) =>
    powers.reduce((a, b) => pick(a, b), powers[0] ?? Math.max(bound, -LIMITS.exponent)),
  );
  if (least >= -POWERS.usual && most <= POWERS.usual) return row;
  const shift = Math.floor(Math.min(-(least + most) / 2, POWERS.largestCoefficient - most));
  return scaled(row, tenTo(shift));
}

/** Neither format has fractions, so a row with thirds is scaled to integers, where those are small. */
function withoutFractions(row: Vector): Vector {
  if (row.every((value) => formatDecimal(value) !== undefined)) return row;
  const whole = primitive(row);
  return whole.every(({ num }) => Math.abs(Number(num)) <= 10 ** POWERS.usual) ? whole : row;
}

/** The power of ten in whose units z is written, so that no solver takes a bound for infinite, or all of them for 0. */
function unitOf(b: Vector): number {
  // Only a positive bound keeps z from 0.
  const top = b.filter(isPositive).reduce((most, value) => Math.max(most, powerOf(value)), -Infinity);
  return top === -Infinity || (top <= POWERS.largestBound && top >= POWERS.leastBound) ? 0 : Math.floor(top);
}

function scaleForSolver(
  { M, q }: Lcp,
  p: Vector,
  claims = ["Every optimum solves LCP(q, M)."],
): { A: Matrix; b: Vector; cost: Vector; letter: string; notes: string[] } {
  const rows = q.map((entry, i) => centreCoefficients(withoutFractions([...M.valuesIn(i), negate(entry)])));
  const b = rows.map((row) => row[row.length - 1]);
  const unit = unitOf(b);
  const bounds = scaled(b, tenTo(-unit));
  const isPastRange = bounds.some((bound) => less(bound, NO_BOUND));
  return {
    A: M.map((_, i, j) => rows[i][M.placeOf(i, j) - M.start[i]]),
    b: bounds.map((bound) => max(bound, NO_BOUND)),
    cost: centreCoefficients(withoutFractions([...p, ZERO])).slice(0, -1),
    letter: unit === 0 ? "z" : "x",
    notes: [
      ...claims,
      "Rows and the objective may be scaled by positive factors.",
      ...(unit === 0 ? [] : [`The variables are scaled: z = 1e${unit} * x.`]),
      ...(isPastRange ? ["A bound below -1e30 is written as that, which solvers take for no bound."] : []),
    ],
  };
}

/** What a reader of the program of a counterexample has to know before a solver's answer surprises them. */
export function claimsOfCounterexample({ z, ray }: Proof<"counterexample">, isOnlyOptimum = false): string[] {
  const fault = "This program fails to solve LCP(q, M)";
  if (ray) return [`${fault}: it is unbounded.`];
  const optimum = String(vectorSentence("z", z, true, 8)).replace("…", "...");
  const others = "It may have other optima, and a solver may land on one that is a solution.";
  return [
    `${fault}: ${isOnlyOptimum ? "its only" : "an"} optimum is no solution.`,
    `That optimum is ${optimum}.`,
    ...(isOnlyOptimum ? [] : [others]),
  ];
}

/** The CPLEX LP format. */
export function lpFile(lcp: Lcp, p: Vector, claims?: string[]): string {
  const { A, b, cost, letter, notes } = scaleForSolver(lcp, p, claims);
  const terms = (index: readonly number[], value: Vector): string =>
    index
      .map(
        (j, k) =>
          `${k > 0 && k % 5 === 0 ? "\n   " : ""} ${isNegative(value[k]) ? "-" : "+"} ${decimal(abs(value[k]))} ${letter}${j + 1}`,
      )
      .join("") || ` 0 ${letter}1`;
  const rows = b.map((bound, i) => ` w${i + 1}:${terms(A.columnsIn(i), A.valuesIn(i))} >= ${decimal(bound)}`);
  return [
    ...notes.map((note) => `\\ ${note}`),
    "Minimize",
    ` objective:${terms([...cost.keys()], cost)}`,
    "Subject To",
    ...rows,
    "End",
    "",
  ].join("\n");
}

/** Free MPS. Short lines also fit the columns of the fixed form. */
export function mpsFile(lcp: Lcp, p: Vector, claims?: string[]): string {
  const { A, b, cost, letter, notes } = scaleForSolver(lcp, p, claims);
  const line = (first: string, second: string, value: Rational): string =>
    `    ${first.padEnd(8)}  ${second.padEnd(8)}  ${decimal(value)}`;
  const columns = cost.flatMap((_, j) => [
    line(`${letter}${j + 1}`, "cost", cost[j]),
    ...A.transposed.columnsIn(j).map((i) => line(`${letter}${j + 1}`, `w${i + 1}`, A.at(i, j))),
  ]);
  return [
    ...notes.map((note) => `* ${note}`),
    "NAME          LCP",
    "ROWS",
    " N  cost",
    ...b.map((_, i) => ` G  w${i + 1}`),
    "COLUMNS",
    ...columns,
    "RHS",
    ...b.map((value, i) => line("rhs", `w${i + 1}`, value)),
    "ENDATA",
    "",
  ].join("\n");
}
