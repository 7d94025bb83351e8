// The difference of two documents, entry by entry.
import { Matrix } from "../exact/matrix.js";
import { abs, equal, fromDouble, less, multiply, type Rational, subtract, ZERO } from "../exact/rational.js";
import { range, type Vector } from "../exact/vector.js";
import { maxNorm } from "../linear/rational/algebra.js";
import { largestEntry } from "../search/usable/neighbour.js";
import { ROUNDING_HINT } from "../tolerances.js";

export type ProofParts = Partial<
  Record<"X" | "Y", Matrix> & Record<"r" | "s" | "c" | "d" | "z" | "w" | "p", Vector>
> & {
  delta?: Rational;
};

export interface Change<N = Rational> {
  subject: keyof ProofParts;
  row?: number;
  column?: number;
  from: N;
  to: N;
}

const ORDER = ["X", "Y", "r", "s", "c", "delta", "d", "z", "w", "p"] as const;

function changesIn(subject: keyof ProofParts, before: Matrix | Vector | Rational, after: typeof before): Change[] {
  if (before instanceof Matrix) {
    const other = after as Matrix;
    return range(before.height).flatMap((i) =>
      [...new Set([...before.columnsIn(i), ...other.columnsIn(i)])]
        .sort((a, b) => a - b)
        .map((j) => ({ subject, row: i + 1, column: j + 1, from: before.at(i, j), to: other.at(i, j) })),
    );
  }
  if ("num" in before) return [{ subject, from: before, to: after as Rational }];
  return before.map((from, i) => ({ subject, row: i + 1, from, to: (after as Vector)[i] }));
}

/** Only the parts that both have are compared. */
export const changesFrom = (before: ProofParts, after: ProofParts): Change[] =>
  ORDER.flatMap((name) => (before[name] && after[name] ? changesIn(name, before[name], after[name]) : [])).filter(
    ({ from, to }) => !equal(from, to),
  );

/** Whether each change is small beside the largest entry of its part. */
export function areSlight(changes: readonly Change[], before: ProofParts): boolean {
  const sizeOf = (part: Matrix | Vector | Rational = ZERO): Rational =>
    part instanceof Matrix ? largestEntry(part) : "num" in part ? abs(part) : maxNorm(part);
  const limits = new Map(ORDER.map((name) => [name, multiply(fromDouble(ROUNDING_HINT), sizeOf(before[name]))]));
  return changes.every(({ subject, from, to }) => !less(limits.get(subject) ?? ZERO, abs(subtract(from, to))));
}
