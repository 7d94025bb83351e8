import { Matrix } from "../../src/exact/matrix.js";
import { ONE, ZERO } from "../../src/exact/rational.js";
import { filled, range, zeros } from "../../src/exact/vector.js";
import { optimise } from "../../src/lp/optimise.js";
import { context, square, vector } from "../support.js";

/** Fact 2 as it stands: one linear program in all of X for each selection. */
export async function bySelections(rows) {
  const n = rows.length;
  const both = [...square(n, (i, j) => Number(i === j)), ...rows];
  const on = (row, columns) => vector(range(n * n).map((v) => (columns.includes(Math.floor(v / n)) ? row[v % n] : 0)));
  const cones = range(n).flatMap((j) => both.filter((_, k) => k % n !== j).map((row) => on(row, [j])));
  for (const mask of range(2 ** n)) {
    const A = Matrix.fromRows([...cones, ...range(n).map((i) => on(both[i + n * ((mask >> i) & 1)], range(n)))]);
    const sense = [...filled(n * n, "free"), ...filled(cones.length, "<="), ...filled(n, ">=")];
    const bound = sense.map((each) => (each === ">=" ? ONE : ZERO));
    if ((await optimise({ A, sense, bound, cost: zeros(sense.length) }, context())).status !== "infeasible")
      return "hidden-z";
  }
  return "not-hidden-z";
}
