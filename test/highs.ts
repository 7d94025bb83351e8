// A p, taken to the LP solver that its reader would use.
import loadHighs from "highs";
import { random } from "../scripts/matrices/families.js";

export const highs = await loadHighs();
const times = (M, z) => M.map((row) => row.reduce((sum, entry, j) => sum + entry * z[j], 0));
const largest = (values) => Math.max(...values.map(Math.abs));

/** The largest |min(z_i, w_i)| at HiGHS's optimum of min p'z, with its default settings, over the scale of the problem. */
export function missOfHighs(M, p, seed) {
  const [n, next] = [M.length, random(seed)];
  const q = times(M, M.map(next)).map((value) => next() - value);
  const model = highs.createModel();
  model.options.set({ output_flag: false });
  model.passModel({
    numCols: n,
    numRows: n,
    colCost: p,
    colLower: p.map(() => 0),
    colUpper: p.map(() => highs.infinity),
    rowLower: q.map((value) => -value),
    rowUpper: q.map(() => highs.infinity),
    matrix: {
      format: "csr",
      numRows: n,
      numCols: n,
      starts: [...M, []].map((_, i) => i * n),
      indices: M.flatMap((row) => [...row.keys()]),
      values: M.flat(),
    },
  });
  const isOptimal = model.run().modelStatus === highs.constants.modelStatus.optimal;
  const z = [...model.getSolution().colValue];
  model.dispose();
  return isOptimal ? largest(times(M, z).map((value, i) => Math.min(z[i], value + q[i]))) / largest(q) : Infinity;
}
