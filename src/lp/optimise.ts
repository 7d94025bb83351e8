// The one way to solve a linear program: an engine guesses the basis in doubles, and exact arithmetic checks it.
// While that check fails, the simplex method goes on from the basis at a higher precision. Exact pivots come last.
import { requireRoomFor } from "../budget.js";
import type { Context, EngineName } from "../context.js";
import type { Matrix } from "../exact/matrix.js";
import { isPositive, isZero, sign } from "../exact/rational.js";
import { dot, type Vector } from "../exact/vector.js";
import { precisions } from "../linear/precision.js";
import { FRACTION_WORK } from "../linear/work.js";
import { CELLS } from "../settings.js";
import { basisOf } from "./dictionary.js";
import { exactDictionary } from "./exact-dictionaries.js";
import { tableauEngine } from "./float-simplex.js";
import { hasHighs, highsEngine } from "./highs-engine.js";
import { javascriptLpEngine } from "./javascript-lp-engine.js";
import {
  type Engine,
  type FloatProgram,
  type Guess,
  orientation,
  pivotLimit,
  type Program,
  type ProgramOutcome,
  type Start,
} from "./program.js";
import { RoundedDictionary } from "./rounded-dictionary.js";
import { scaledProgram } from "./scaling.js";
import { type Ending, simplexOn } from "./simplex.js";

const ENGINES: Record<Exclude<EngineName, "auto">, Engine> = {
  "javascript-lp-solver": javascriptLpEngine,
  highs: highsEngine,
  tableau: tableauEngine,
};

export const isTiny = (A: Matrix): boolean => A.height * A.width <= CELLS.exactFromStart;

/** Whether a program is solved in exact arithmetic alone. */
export const needsNoGuess = (A: Matrix, { engine }: Context): boolean => engine === "auto" && isTiny(A);

export async function guess(program: FloatProgram, context: Context): Promise<Guess> {
  const { engine, budget } = context;
  const cells = program.A.height * program.A.width;
  const staysSparse = cells > CELLS.quickTableau && program.A.value.length < cells / 10;
  const name = engine !== "auto" ? engine : staysSparse && (await hasHighs()) ? "highs" : "tableau";
  if (name !== "highs") requireRoomFor(cells / 2);
  await budget.checkpoint(program.sense.length * FRACTION_WORK);
  return ENGINES[name](program, context);
}

/** Farkas' lemma, checked apart from the pivots that found the vector: some answers rest on it alone. */
function refutes({ A, sense, bound }: Program, farkas: Vector): boolean {
  const signsHold = farkas.every(
    (value, v) => isZero(value) || sense[v] === "=" || sign(value) === orientation(sense[v]),
  );
  const cancels = A.weighted(farkas.slice(A.width), farkas.slice(0, A.width)).every(isZero);
  return signsHold && cancels && isPositive(dot(farkas, bound));
}

/** The simplex method at the given precision, from the given basis. */
export async function refine(
  program: Program,
  start: Start,
  bits: number,
  context: Context,
): Promise<Ending & Required<Pick<Start, "basis">>> {
  const { A } = program;
  const dictionary = new RoundedDictionary(A, bits, context, start.basis);
  const options = { blocked: start.blocked, mostPivots: pivotLimit(A) };
  return { ...(await simplexOn(dictionary, program, context.budget, options)), basis: basisOf(dictionary) };
}

/** The exact outcome from a guessed basis. Its `pivots` are those that the guess left to do. */
export async function finish(program: Program, guessed: Start, context: Context): Promise<ProgramOutcome> {
  const { budget } = context;
  const { A } = program;
  let [start, pivots] = [guessed, 0];
  const exactly = async (mostPivots: number): Promise<ProgramOutcome | undefined> => {
    const dictionary = exactDictionary(A, context, start.basis);
    const ending = await simplexOn(dictionary, program, budget, { blocked: start.blocked, mostPivots });
    if (ending.status === "failed") return undefined;
    const outcome = budget.watch(ending.outcome);
    if (outcome.status === "infeasible" && !budget.watch(() => refutes(program, outcome.farkas)))
      throw new Error("a Farkas vector is wrong");
    return { ...outcome, pivots: pivots + outcome.pivots };
  };
  const ladder = isTiny(A) ? [] : precisions(A, context);
  let outcome = ladder.length > 0 ? await exactly(0) : undefined;
  for (const bits of ladder) {
    if (outcome) break;
    const refined = await refine(program, start, bits, context);
    const isNew = refined.pivots > 0 || refined.blocked !== start.blocked;
    [start, pivots] = [refined, pivots + refined.pivots];
    if (isNew && refined.status !== "failed") outcome = await exactly(0);
  }
  outcome ??= await exactly(Infinity);
  if (!outcome) throw new Error("the exact simplex method stopped without a limit");
  return outcome;
}

/** A basis from floating point. An engine that leaves none hands over to the one that does. */
export async function guessBasis(scaled: FloatProgram, context: Context): Promise<Start> {
  const start = await guess(scaled, context);
  const fits = scaled.A.height * scaled.A.width <= CELLS.anyTableau;
  return !start.basis && fits ? guess(scaled, { ...context, engine: "tableau" }) : start;
}

/** The exact outcome, whatever the engine believes. */
export async function optimise(program: Program, context: Context): Promise<ProgramOutcome> {
  const start = needsNoGuess(program.A, context) ? {} : await guessBasis(scaledProgram(program, context), context);
  return finish(program, start, context);
}
