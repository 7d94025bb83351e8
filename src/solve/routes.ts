// The techniques that solve a problem, in the order of preference.
import { withWorkLimit, type Context } from "../context.js";
import type { Matrix } from "../exact/matrix.js";
import { isNegative } from "../exact/rational.js";
import { largest } from "../linear/float/float-matrix.js";
import { FRACTION_WORK } from "../linear/work.js";
import { Workspace } from "../linear/workspace.js";
import type { BoundedLcp, Lcp } from "../lp/feasible-set.js";
import { pivotLimit } from "../lp/program.js";
import { hasBounds } from "../proof/bounds.js";
import type { Certificate } from "../proof/documents.js";
import { firstAnswer, firstTurn, type Technique } from "../schedule.js";
import { hMatrixProof } from "../search/decide/certify/candidates.js";
import { CANDIDATES, classProof, decideClass } from "../search/decide/strategies.js";
import { hasPositiveDiagonal } from "../search/matrix/k-matrix.js";
import { goodCertificate } from "../search/usable/good-certificate.js";
import { decisionOn } from "../search/usable/verdict.js";
import { UP_TO, WORK } from "../settings.js";
import { PIVOT } from "../tolerances.js";
import type { LcpAnswer } from "./answer.js";
import { byBlocks } from "./blocks.js";
import { inStandardForm, isCloseEnough } from "./bounded.js";
import { branching } from "./branching.js";
import { enclosesSolution } from "./doubles/enclosure.js";
import { byLinearSolve } from "./doubles/farkas.js";
import { ACTIVE_SET, finishExactly, GRADIENT, INTERIOR_POINT, type Guesser } from "./doubles/finish.js";
import { FloatProblem } from "./doubles/float-problem.js";
import { byLinearProgram, largeProblem } from "./linear-program.js";
import { lemkeHowson, lemkeWith, type Support } from "./methods/lemke.js";
import type { MethodRun } from "./methods/method.js";
import { METHODS } from "./methods/methods.js";
import { isSolvable } from "./uniqueness.js";

/** What is known of the class of M: a certificate, that it has none, or nothing. */
type Known = Certificate | "not-hidden-z" | "unknown";

interface SolveQuestion extends BoundedLcp {
  readonly exact: boolean;
  readonly known: Known;
}

type SolveTechnique = Technique<SolveQuestion, LcpAnswer>;

const isLarge = ({ q }: SolveQuestion): boolean => q.length > UP_TO.quickClass;
/** Else z = 0 solves the standard problem. */
const hasNegativeQ = (question: SolveQuestion): boolean => !hasBounds(question) && question.q.some(isNegative);
const lacksCertificate = (question: SolveQuestion): boolean =>
  !hasBounds(question) && typeof question.known === "string";
const suitsTableau = (question: SolveQuestion): boolean =>
  lacksCertificate(question) && question.q.length <= METHODS.lemke.largest;

const withKnown = (
  name: string,
  run: (question: SolveQuestion, certificate: Certificate, context: Context) => Promise<LcpAnswer | "gave-up">,
): SolveTechnique => ({
  name,
  applies: ({ known }) => typeof known !== "string",
  run: (question, context) => run(question, question.known as Certificate, context),
});

const noSupports = (): Set<string> => new Set();

/** Whether another method has ended on this support, so that the exact steps from there have been tried. */
function isRepeated(question: SolveQuestion, support: Support, { workspace }: Context): boolean {
  const [seen, key] = [workspace.of(question, noSupports), support.join()];
  const isSeen = seen.has(key);
  seen.add(key);
  return isSeen;
}

/** The standard form of a problem with bounds is twice as large and has lost the structure of M, so a guess keeps the box. */
const guessThenFinish = ({ route, steps, suits }: Guesser): SolveTechnique => ({
  name: route,
  applies: (question) =>
    isLarge(question) &&
    (hasBounds(question) || (lacksCertificate(question) && hasNegativeQ(question))) &&
    suits?.(question.M) !== false,
  async run(question, context) {
    const rough = new FloatProblem(question, context);
    const point = await steps(rough, context.budget);
    const isHuge = point.length > UP_TO.exactSolution;
    // Lemke's method has the better way through a degenerate end, or to a far one, where its dense tableau is affordable.
    const isDoubtful = !rough.isClear(point) || largest(point) > 1 / PIVOT;
    if (!hasBounds(question) && !isHuge && (isDoubtful || isRepeated(question, rough.supportOf(point), context)))
      return "gave-up";
    const hasSolution = async (): Promise<boolean> =>
      (await isSolvable(question, context)) || enclosesSolution(rough, point, "the largest entry", context.budget);
    const mayBeRough = hasBounds(question) && isHuge && !question.exact;
    const found = await finishExactly(
      question,
      { rough, point, hasSolution: mayBeRough ? hasSolution : undefined },
      context,
    );
    return found ? { route, ...found } : "gave-up";
  },
});

/** With bounds this is complete, and the only way to a proof that there is no solution. */
async function asStandard(question: SolveQuestion, context: Context): Promise<LcpAnswer> {
  await context.budget.reserveWork(4 * FRACTION_WORK * question.M.nonZeros);
  const { lcp, back } = inStandardForm(question);
  const answer = back(await quickestRoute(lcp, question.exact, context));
  return isCloseEnough(question, answer) ? answer : back(await quickestRoute(lcp, true, context));
}

const answerOf = (run: MethodRun | undefined): LcpAnswer | "gave-up" =>
  run?.outcome === "solved" ? { route: "lemke", status: "found", z: run.z, iterations: run.iterations } : "gave-up";

/** Each label starts another path to an equilibrium, and their lengths differ widely. */
async function asGame(question: SolveQuestion, context: Context): Promise<LcpAnswer | "gave-up"> {
  for (const label of question.q.keys()) {
    const run = await lemkeHowson(question, label, pivotLimit(question.M) * (1 + label), context);
    if (!run || run.outcome === "solved") return answerOf(run);
  }
  return "gave-up";
}

async function byBranching(question: SolveQuestion, context: Context): Promise<LcpAnswer> {
  context.budget.hurry(WORK.feasibility, { gain: 4 });
  return { route: "branching", ...(await branching(question, context)) };
}

async function byClass(question: SolveQuestion, context: Context): Promise<LcpAnswer | "gave-up"> {
  // Only its p reaches the result, so any kind of certificate will do.
  const grade = (await decisionOn(question.M, { ...context, compact: question.q.length > UP_TO.expansion }))?.grade;
  return grade ? withCertificate(question, grade.certificate, question.exact, context) : "gave-up";
}

export const SOLVE_TECHNIQUES: readonly SolveTechnique[] = [
  withKnown("large problem", (question, certificate, context) =>
    largeProblem(question, certificate, question.exact, context),
  ),
  {
    name: "one linear solve",
    applies: (question) => isLarge(question) && hasNegativeQ(question) && !hasPositiveDiagonal(question.M),
    run: byLinearSolve,
  },
  withKnown("linear-program", byLinearProgram),
  {
    name: "blocks",
    priority: "high",
    applies: hasNegativeQ,
    run: (question, context) => byBlocks(question, (block) => anyRoute(block, true, context), context),
  },
  { name: "bimatrix game", priority: "high", applies: suitsTableau, run: asGame },
  guessThenFinish(ACTIVE_SET),
  {
    name: "lemke",
    applies: suitsTableau,
    run: async (question, context) => answerOf(await lemkeWith(question, {}, context)),
  },
  guessThenFinish(GRADIENT),
  guessThenFinish(INTERIOR_POINT),
  // Where these two are needed, the others soon give up.
  { name: "standard form", priority: "low", applies: hasBounds, run: asStandard },
  { name: "branching", priority: "low", applies: lacksCertificate, run: byBranching },
  {
    name: "class of M",
    priority: "low",
    applies: (question) => !hasBounds(question) && question.known === "unknown",
    run: byClass,
  },
];

async function solveBySchedule(question: SolveQuestion, context: Context): Promise<LcpAnswer> {
  const outcome = await firstAnswer(SOLVE_TECHNIQUES, question, context);
  if (outcome === "gave-up") throw new Error("branching, the standard form and the linear program always answer");
  return outcome.found;
}

/** What comes quickly about the class: the whole schedule for a small M, and the fixed candidates for a large one. */
async function quickClass(M: Matrix, context: Context): Promise<Known> {
  const isSmall = M.height <= UP_TO.quickClass;
  const cheap = CANDIDATES.filter((name) => name !== "h-matrix");
  const proof = await withWorkLimit(5 * firstTurn(M), context, async (inner) =>
    isSmall ? decideClass(M, inner) : ((await classProof(M, cheap, inner))?.proof ?? hMatrixProof(M, inner)),
  );
  if (!proof || proof.kind === "not-hidden-z") return proof?.kind ?? "unknown";
  return (await goodCertificate(proof, context)).certificate;
}

/** With many q for one M, the class is sought once. */
const firstKnown = (): { known?: Known } => ({});

/** For any problem, with bounds or without. */
export async function anyRoute(problem: BoundedLcp, exact: boolean, context: Context): Promise<LcpAnswer> {
  if (hasBounds(problem)) return solveBySchedule({ ...problem, exact, known: "unknown" }, context);
  const { M, q } = problem;
  const first = context.workspace.of(M, firstKnown);
  first.known ??= await quickClass(M, { ...context, warmStarts: new Workspace() });
  return solveBySchedule({ M, q, exact, known: first.known }, context);
}

export const withCertificate = (
  { M, q }: Lcp,
  known: Certificate,
  exact: boolean,
  context: Context,
): Promise<LcpAnswer> => solveBySchedule({ M, q, exact, known }, context);

/** For a caller that has no use for p. Most small problems end in Lemke's method sooner than their class is known. */
export const quickestRoute = ({ M, q }: Lcp, exact: boolean, context: Context): Promise<LcpAnswer> =>
  q.length > UP_TO.quickClass
    ? anyRoute({ M, q }, exact, context)
    : solveBySchedule({ M, q, exact, known: "unknown" }, context);
