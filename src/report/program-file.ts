// min p'z over z ≥ 0, Mz ≥ −q, as a file for another solver.
import { Matrix } from "../exact/matrix.js";
import { formatDecimal } from "../exact/numerals.js";
import { abs, isNegative, negate, type Rational } from "../exact/rational.js";
import { primitive, type Vector } from "../exact/vector.js";
import { toDouble } from "../linear/doubles.js";
import type { Lcp } from "../lp/feasible-set.js";

/** Solvers read doubles, and some refuse long tokens. */
const LONGEST = 30;

function decimal(value: Rational): string {
  const exact = formatDecimal(value);
  return exact !== undefined && exact.length <= LONGEST ? exact : String(toDouble(value));
}

/** Neither format has fractions, so a row with thirds is scaled to integers, where doubles hold those. */
function withoutFractions(row: Vector): Vector {
  if (row.every((value) => formatDecimal(value) !== undefined)) return row;
  const whole = primitive(row);
  return whole.every(({ num }) => Math.abs(Number(num)) < 1e12) ? whole : row;
}

function prepared({ M, q }: Lcp, p: Vector): { A: Matrix; b: Vector; cost: Vector } {
  const scaled = M.rows.map(({ value }, i) => withoutFractions([...value, negate(q[i])]));
  const A = new Matrix(
    M.rows.map(({ index }, i) => ({ index, value: scaled[i].slice(0, -1) })),
    M.width,
  );
  return { A, b: scaled.map((row) => row[row.length - 1]), cost: withoutFractions(p) };
}

const NOTE = "Every optimum solves LCP(q, M). Rows and the objective may be scaled by positive factors.";

/** The CPLEX LP format. */
export function lpFile(lcp: Lcp, p: Vector): string {
  const { A, b, cost } = prepared(lcp, p);
  const terms = (index: readonly number[], value: Vector): string =>
    index
      .map(
        (j, k) =>
          `${k > 0 && k % 5 === 0 ? "\n   " : ""} ${isNegative(value[k]) ? "-" : "+"} ${decimal(abs(value[k]))} z${j + 1}`,
      )
      .join("") || " 0 z1";
  const rows = A.rows.map(({ index, value }, i) => ` w${i + 1}:${terms(index, value)} >= ${decimal(b[i])}`);
  return [
    `\\ ${NOTE}`,
    "Minimize",
    ` objective:${terms([...cost.keys()], cost)}`,
    "Subject To",
    ...rows,
    "End",
    "",
  ].join("\n");
}

/** Free MPS. Short lines also fit the columns of the fixed form. */
export function mpsFile(lcp: Lcp, p: Vector): string {
  const { A, b, cost } = prepared(lcp, p);
  const line = (first: string, second: string, value: Rational): string =>
    `    ${first.padEnd(8)}  ${second.padEnd(8)}  ${decimal(value)}`;
  const columns = A.transposed.rows.flatMap(({ index, value }, j) => [
    line(`z${j + 1}`, "cost", cost[j]),
    ...index.map((i, k) => line(`z${j + 1}`, `w${i + 1}`, value[k])),
  ]);
  return [
    `* ${NOTE}`,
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
