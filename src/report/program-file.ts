// min p'z over z ≥ 0, Mz ≥ −q, as a file for another solver.
import { LIMITS } from "../exact/limits.js";
import type { Matrix } from "../exact/matrix.js";
import { formatDecimal } from "../exact/numerals.js";
import { abs, isNegative, isPositive, isZero, negate, type Rational, ZERO } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { log2, nearestDouble } from "../linear/doubles.js";
import { primitive, scaled } from "../linear/rational/algebra.js";
import type { Lcp } from "../lp/feasible-set.js";
import { tenTo } from "../search/margin/digits.js";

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

const powerOf = (value: Rational): number => log2(value) * Math.log10(2);

/** The row, whose last entry is its bound, times the power of ten that centres its coefficients on 1. */
function centred(row: Vector): Vector {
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

function prepared(
  { M, q }: Lcp,
  p: Vector,
  claim = "Every optimum solves LCP(q, M).",
): { A: Matrix; b: Vector; cost: Vector; letter: string; notes: string[] } {
  const rows = q.map((entry, i) => centred(withoutFractions([...M.valuesIn(i), negate(entry)])));
  const b = rows.map((row) => row[row.length - 1]);
  const unit = unitOf(b);
  return {
    A: M.map((_, i, j) => rows[i][M.placeOf(i, j) - M.start[i]]),
    b: scaled(b, tenTo(-unit)),
    cost: centred(withoutFractions([...p, ZERO])).slice(0, -1),
    letter: unit === 0 ? "z" : "x",
    notes: [`${claim} ${NOTE}`, ...(unit === 0 ? [] : [`The variables are scaled: z = 1e${unit} * x.`])],
  };
}

const NOTE = "Rows and the objective may be scaled by positive factors.";

/** The CPLEX LP format. */
export function lpFile(lcp: Lcp, p: Vector, claim?: string): string {
  const { A, b, cost, letter, notes } = prepared(lcp, p, claim);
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
export function mpsFile(lcp: Lcp, p: Vector, claim?: string): string {
  const { A, b, cost, letter, notes } = prepared(lcp, p, claim);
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
