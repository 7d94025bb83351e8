// From local columns to a cancellation. Each column of S is covered, so if Sv ≤ 0 for some v ≥ 0, the columns and −Sv
// cancel. Columns that lie far apart are added up first, as their sum is covered too. The proof so has few vectors.
import { requireRoomFor } from "../../../budget.js";
import type { Context } from "../../../context.js";
import { LIMITS } from "../../../exact/limits.js";
import { type Matrix, submatrix } from "../../../exact/matrix.js";
import { ones, range } from "../../../exact/vector.js";
import {
  absolute,
  eachRowOfProduct,
  type FloatMatrix,
  largest,
  weightedSum,
} from "../../../linear/float/float-matrix.js";
import { FRACTION_WORK, type Pace } from "../../../linear/work.js";
import { scaledMatrix, scaledTranspose, wholeColumns } from "../../../lp/scaling.js";
import { cancellationOf } from "../splitting/cancelling.js";
import type { CancellationOnRows } from "../splitting/splitting.js";
import { ENTRY_BITS } from "./local-columns.js";

const POWER_STEPS = 30;
const LOWERING_STEPS = 200;
/** The weights are whole numbers up to this. */
const HEAVIEST = 2 ** 12;

/** The weight that the other columns bring to each index: v − Sv. S is given transposed. */
const offDiagonalProduct = (S: FloatMatrix, v: Float64Array): Float64Array =>
  weightedSum(S, v).map((value, i) => v[i] - value);

/** The Perron vector of I − S, roughly. */
export function perronEstimate(S: FloatMatrix, budget: Pace): Float64Array {
  let v: Float64Array = new Float64Array(S.height).fill(1);
  for (let step = 0; step < POWER_STEPS; step++) {
    budget.charge(2 * S.value.length + 60 * S.height);
    const image = offDiagonalProduct(S, v);
    const size = largest(image) + 1 / 2;
    v = v.map((value, i) => (value / 2 + image[i]) / size);
  }
  return v;
}

/** Whole weights below the given ones with Sv ≤ 0, by lowering each that is not outweighed. */
function outweighedWeights(S: FloatMatrix, start: Float64Array, budget: Pace): Float64Array | undefined {
  const top = largest(start);
  let v = start.map((value) => Math.floor((value / top) * HEAVIEST));
  for (let step = 0; step < LOWERING_STEPS && largest(v) > HEAVIEST / 2; step++) {
    budget.charge(S.value.length + 60 * S.height);
    const image = offDiagonalProduct(S, v);
    if (v.every((value, i) => value <= image[i])) return v;
    v = v.map((value, i) => Math.min(value, Math.floor(image[i])));
  }
  return undefined;
}

/** The used columns in groups, within which no column of MS, nor of S, reaches the support of another. */
function farApart(columns: FloatMatrix, S: FloatMatrix, v: Float64Array): number[][] {
  const groups: { members: number[]; marks: Uint8Array }[] = [];
  const [REACHED, TAKEN] = [1, 2];
  eachRowOfProduct(S, columns, (j, reach) => {
    if (v[j] === 0) return;
    const support = S.index.subarray(S.start[j], S.start[j + 1]);
    let group = groups.find(
      ({ marks }) => support.every((i) => marks[i] === 0) && reach.every((i) => marks[i] !== TAKEN),
    );
    if (!group) {
      requireRoomFor((groups.length * v.length) / 8);
      groups.push((group = { members: [], marks: new Uint8Array(v.length) }));
    }
    group.members.push(j);
    for (const i of reach) group.marks[i] = REACHED;
    for (const i of support) group.marks[i] = TAKEN;
  });
  return groups.map(({ members }) => members);
}

/** S is scaled as M is, and transposed. Its cancellation refutes M if M has a guide. */
export function cancellationFrom(
  M: Matrix,
  S: FloatMatrix,
  heavy: Float64Array,
  context: Context,
): CancellationOnRows | undefined {
  const v = outweighedWeights(S, heavy, context.budget);
  if (!v) return undefined;
  const { exponent } = scaledMatrix(M, context);
  const indices = range(M.height).filter((i) => v[i] > 0);
  const groups = farApart(scaledTranspose(M, context), S, v);
  const reached = weightedSum(absolute(S), v);
  const rows = range(M.height).filter((i) => reached[i] > 0);
  if (groups.length * rows.length > LIMITS.entries / 2) return undefined;
  context.budget.charge(FRACTION_WORK * groups.length * indices.length);
  const sums = groups.map((members) => {
    const weights = new Float64Array(M.height);
    for (const j of members) weights[j] = v[j] * 2 ** ENTRY_BITS;
    const sum = weightedSum(S, weights);
    return Float64Array.from(rows, (i) => sum[i]);
  });
  const P = wholeColumns(
    sums,
    Int32Array.from(rows, (i) => exponent[i]),
  );
  const found = context.budget.watch(() => cancellationOf(submatrix(M, rows, rows), P, ones(groups.length)));
  return found && { shows: "cancellation", indices: rows, cancelling: found };
}
