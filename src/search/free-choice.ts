// If u is ≥ 0 on every chosen row and on both rows of every open index, then any open row that is positive on u
// may be chosen without loss (Fact 3 in docs/theory.md).
import { isNegative, isPositive, ONE, ZERO } from "../exact/rational.js";
import { ones, primitive, range, unit, zeros, type Vector } from "../exact/vector.js";
import type { Program, Sense } from "../lp/program.js";
import { looksInfeasible, shortPoint } from "../lp/rounding.js";
import type { Cones } from "./cones.js";
import { rowValues, sibling, weightedRows } from "./rows.js";

export interface FreeChoice {
  readonly u: Vector;
  readonly rows: readonly number[];
  /** The chosen rows without which u would not do: it is negative on their siblings. */
  readonly needs: readonly number[];
}

export const openIndices = (n: number, chosen: ReadonlySet<number>): number[] =>
  range(n).filter((i) => !chosen.has(i) && !chosen.has(n + i));

/** Missing a choice costs only time, so a large program that looks infeasible is not solved exactly. */
export async function freeChoice(
  { M, n, context }: Cones,
  chosen: ReadonlySet<number>,
): Promise<FreeChoice | undefined> {
  const open = openIndices(n, chosen);
  if (open.length === 0) return undefined;
  const sense = range(2 * n).map((row): Sense => (chosen.has(sibling(row, n)) ? "free" : ">="));
  const accept = (x: Vector): FreeChoice | undefined => {
    const values = rowValues(M, x);
    if (values.some((value, row) => sense[row] !== "free" && isNegative(value))) return undefined;
    const rows = open.flatMap((i) => [i, n + i].find((row) => isPositive(values[row])) ?? []);
    const needs = [...chosen].filter((row) => isNegative(values[sibling(row, n)]));
    return rows.length > 0 ? { u: primitive(x), rows, needs } : undefined;
  };
  const solve = async (program: Program): Promise<FreeChoice | undefined> => {
    if (n > 20 && (await looksInfeasible(program, context))) return undefined;
    const outcome = await shortPoint(program, accept, context);
    return outcome.status === "found" ? outcome.value : undefined;
  };
  const atSight = accept(ones(n));
  if (atSight) return atSight;

  const sum = weightedRows(M, new Map(open.flatMap((i) => [i, n + i].map((row) => [row, ONE] as const))));
  const A = M.withRows([sum]);
  const some = await solve({ A, sense: [...sense, ">="], bound: unit(2 * n + 1, 2 * n), cost: zeros(2 * n + 1) });
  if (!some || some.rows.length === open.length) return some;
  // One u for all the open indices at once makes a shorter proof.
  const isOpen = new Set(open);
  const bound = range(2 * n).map((row) => (isOpen.has(row) ? ONE : ZERO));
  return (await solve({ A: M, sense, bound, cost: zeros(2 * n) })) ?? some;
}
