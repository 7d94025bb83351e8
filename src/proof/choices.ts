// Index i has two rows: x_i, row i of the identity, and y_i, row i of M. A refutation chooses among them.
import { isNegative } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { type Condition, entriesOf } from "./conditions.js";

export type Side = "x" | "y";

/** The row chosen for each index; undefined while the index is open. */
export type Chosen = readonly (Side | undefined)[];

/** A row remains if it is chosen, or if its index is open. */
export const remains = (chosen: Chosen, side: Side, i: number): boolean => (chosen[i] ?? side) === side;

/** u is ≥ 0 on all remaining rows, given as u and Mu. */
export const onRemainingRows = ({ x, y }: Record<Side, Vector>, chosen: Chosen): Condition[] => [
  entriesOf("u ≥ 0 on open and chosen rows", "u", x, (value, i) => remains(chosen, "x", i) && isNegative(value)),
  entriesOf("Mu ≥ 0 on open and chosen rows", "Mu", y, (value, i) => remains(chosen, "y", i) && isNegative(value)),
];
