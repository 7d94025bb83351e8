// The one way to solve a linear program: an engine guesses the basis, and exact pivots finish from it.
import { requireRoomFor } from "../budget.js";
import type { Matrix } from "../exact/matrix.js";
import { isPositive, isZero, sign } from "../exact/rational.js";
import { dot, plus, type Vector } from "../exact/vector.js";
import { DenseDictionary, FactoredDictionary } from "./dictionary.js";
import { exactSimplex } from "./exact-simplex.js";
import { tableauEngine } from "./float-simplex.js";
import { highsEngine } from "./highs-engine.js";
import { javascriptLpEngine } from "./javascript-lp-engine.js";
import {
  orientation,
  type Context,
  type Engine,
  type EngineName,
  type FloatProgram,
  type Guess,
  type Outcome,
  type Program,
} from "./program.js";
import { scaledProgram } from "./scaling.js";

const ENGINES: Record<Exclude<EngineName, "auto">, Engine> = {
  "javascript-lp-solver": javascriptLpEngine,
  highs: highsEngine,
  tableau: tableauEngine,
};

/** Up to this many entries, exact pivots from the start are quicker than a guess and a finish. */
const TINY = 64;
/** Up to this many entries, the exact finish keeps a whole tableau. */
const SMALL = 400;
/** Past this many entries, HiGHS is quicker on a sparse matrix than a dense tableau is. */
const LARGE = 100_000;
/** Past this many entries, a sparse matrix is never spread out into a dense tableau unless that is asked for. */
const HUGE = 4_000_000;

export const isTiny = (A: Matrix): boolean => A.height * A.width <= TINY;

/** Whether a program is solved in exact arithmetic alone. */
export const needsNoGuess = (A: Matrix, { engine }: Context): boolean => engine === "auto" && isTiny(A);

export async function guess(program: FloatProgram, { engine, budget }: Context): Promise<Guess> {
  const cells = program.A.height * program.A.width;
  const staysSparse = cells > LARGE && program.A.value.length < cells / 10;
  const name = engine !== "auto" ? engine : staysSparse ? "highs" : "tableau";
  if (name !== "highs") requireRoomFor(cells / 2);
  await budget.breathe();
  return ENGINES[name](program, budget);
}

/** Farkas' lemma, checked apart from the pivots that found the vector: some answers rest on it alone. */
function refutes({ A, sense, bound }: Program, farkas: Vector): boolean {
  const signsHold = farkas.every(
    (value, v) => isZero(value) || sense[v] === "=" || sign(value) === orientation(sense[v]),
  );
  const cancels = plus(farkas.slice(0, A.width), A.weighted(farkas.slice(A.width))).every(isZero);
  return signsHold && cancels && isPositive(dot(farkas, bound));
}

export async function finish(
  program: Program,
  start: Pick<Guess, "basis" | "blocked">,
  { budget }: Context,
): Promise<Outcome> {
  const { A } = program;
  const dictionary =
    A.height * A.width <= SMALL
      ? new DenseDictionary(A, budget.check, start.basis)
      : FactoredDictionary.at(A, budget.check, start.basis);
  const outcome = await exactSimplex(program, dictionary, budget, { blocked: start.blocked });
  if (outcome.status === "infeasible" && !refutes(program, outcome.farkas)) throw new Error("a Farkas vector is wrong");
  return outcome;
}

/** The exact outcome, whatever the engine believes. */
export async function optimise(program: Program, context: Context): Promise<Outcome> {
  if (needsNoGuess(program.A, context)) return finish(program, {}, context);
  const scaled = scaledProgram(program);
  let start = await guess(scaled, context);
  // Without a basis every pivot would be exact, so an engine that leaves none hands over to the one that does.
  if (!start.basis && scaled.A.height * scaled.A.width <= HUGE)
    start = await guess(scaled, { ...context, engine: "tableau" });
  return finish(program, start, context);
}
