// If u is ≥ 0 on every chosen row and on both rows of every open index, then any open row that is positive on u
// may be chosen without loss (Fact 3 in docs/theory.md).
import type { Context } from "../../../context.js";
import type { Matrix } from "../../../exact/matrix.js";
import { divide, isNegative, isPositive, ONE, type Rational, ZERO } from "../../../exact/rational.js";
import { ones, plus, range, type Vector, zeros } from "../../../exact/vector.js";
import { timesPowerOfTwo } from "../../../linear/doubles.js";
import { primitive, scaled, unit } from "../../../linear/rational/algebra.js";
import { withRow } from "../../../linear/rational/assembly.js";
import { isTiny } from "../../../lp/optimise.js";
import { findPoint, type Need } from "../../../lp/point.js";
import type { Program, Sense } from "../../../lp/program.js";
import { scaledMatrix } from "../../../lp/scaling.js";
import type { Refutation } from "../../../proof/documents.js";
import type { Cones } from "../cones/cones.js";
import { denseWeights, rowName, rowValues, sibling, weightedRows, type Weights } from "../cones/rows.js";
import { type Conflict, conflictNode } from "./conflict.js";

export interface FreeChoice {
  readonly u: Vector;
  readonly rows: readonly number[];
  /** The chosen rows without which u would not do: it is negative on their siblings. */
  readonly needs: readonly number[];
}

/** Why there is no such u: a + M'b = 0, for a, b ≥ 0 that are both positive exactly on the open indices. */
export interface Relation {
  readonly a: Vector;
  readonly b: Vector;
}

export const openIndices = (n: number, chosen: ReadonlySet<number>): number[] =>
  range(n).filter((i) => !chosen.has(i) && !chosen.has(n + i));

/** Some index must be open, and the chosen rows must all have come from free choices. */
async function freeChoice(
  M: Matrix,
  chosen: ReadonlySet<number>,
  effort: Need["effort"],
  context: Context,
): Promise<FreeChoice | Relation | "gave-up"> {
  const n = M.height;
  const open = openIndices(n, chosen);
  const sense = range(2 * n).map((row): Sense => (chosen.has(sibling(row, n)) ? "free" : ">="));
  const accept = (x: Vector): FreeChoice | undefined => {
    const values = rowValues(M, x);
    if (values.some((value, row) => sense[row] !== "free" && isNegative(value))) return undefined;
    const rows = open.flatMap((i) => [i, n + i].find((row) => isPositive(values[row])) ?? []);
    const needs = [...chosen].filter((row) => isNegative(values[sibling(row, n)]));
    return rows.length > 0 ? { u: primitive(x), rows, needs } : undefined;
  };
  const atSight = accept(ones(n));
  if (atSight) return atSight;

  // One u for all the open indices at once makes the shortest proof.
  const { exponent } = scaledMatrix(M, context);
  const size = (row: number): Rational => (isTiny(M) ? ONE : timesPowerOfTwo(ONE, exponent[row]));
  const isOpen = new Set(open);
  const bound = range(2 * n).map((row) => (isOpen.has(row) ? size(row) : ZERO));
  const forAll: Program = { A: M, sense, bound, cost: zeros(2 * n) };
  const easy = isTiny(M)
    ? undefined
    : (await findPoint(forAll, accept, { effort: "guess", short: true }, context)).value;
  if (easy?.rows.length === open.length) return easy;

  const sum: Weights = new Map(open.flatMap((i) => [i, n + i].map((row) => [row, divide(ONE, size(row))] as const)));
  const A = withRow(M, weightedRows(M, sum));
  const some = await findPoint(
    { A, sense: [...sense, ">="], bound: unit(2 * n + 1, 2 * n), cost: zeros(2 * n + 1) },
    accept,
    { effort, short: true },
    context,
  );
  if (some.status === "unknown") return "gave-up";
  if (some.status === "found") {
    const isWorthTrying = some.value.rows.length < open.length && isTiny(M);
    const all = isWorthTrying ? await findPoint(forAll, accept, { effort: "likely", short: true }, context) : undefined;
    return all?.value ?? some.value;
  }
  const both = primitive(plus(some.farkas.slice(0, 2 * n), scaled(denseWeights(sum, n), some.farkas[2 * n])));
  return { a: both.slice(0, n), b: both.slice(n) };
}

/** The free choices made so far on one matrix. */
export class Choices {
  readonly made: FreeChoice[] = [];
  readonly chosen = new Set<number>();
  /** Set once there is no further choice, if some index is still open. */
  relation?: Relation;

  constructor(private readonly cones: Cones) {}

  /** The chosen rows, by index. */
  get rows(): number[] {
    return [...this.chosen].sort((a, b) => (a % this.cones.n) - (b % this.cones.n));
  }

  /** Whether there was another choice to make. */
  async extend(effort: Need["effort"]): Promise<boolean> {
    const { M, n, context } = this.cones;
    if (this.relation || this.chosen.size === n) return false;
    context.budget.report("choosing rows", this.chosen.size, n);
    const choice = await freeChoice(M, this.chosen, effort, context);
    if (choice === "gave-up") return false;
    if (!("u" in choice)) this.relation = choice;
    else {
      this.made.push(choice);
      for (const row of choice.rows) this.chosen.add(row);
    }
    return !this.relation;
  }

  /** A conflict among the chosen rows, under just the choices that it depends on. */
  refutation(conflict: Conflict): Refutation {
    const { n } = this.cones;
    const needed = new Set(conflict.weights.keys());
    return this.made.reduceRight(
      (then: Refutation, { u, rows, needs }) => {
        const fix = rows.filter((row) => needed.has(row)).map((row) => rowName(row, n));
        if (fix.length === 0) return then;
        for (const row of needs) needed.add(row);
        return { fix, u, then };
      },
      conflictNode(conflict, n),
    );
  }
}
