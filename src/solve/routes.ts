// The techniques that solve a problem, in the order of preference.
import { type Context, within } from "../context.js";
import { Matrix } from "../exact/matrix.js";
import { isNegative } from "../exact/rational.js";
import { activeSet } from "../linear/float/active-set.js";
import { Workspace } from "../linear/workspace.js";
import type { Lcp } from "../lp/feasible-set.js";
import { pivotLimit } from "../lp/program.js";
import type { Certificate } from "../proof/documents.js";
import { firstTurn, scheduled, type Technique } from "../schedule.js";
import { hMatrixProof } from "../search/certify/candidates.js";
import { hasPositiveDiagonal } from "../search/cones/k-matrix.js";
import { goodCertificate } from "../search/margin/good-certificate.js";
import { CANDIDATES, classProof, decided } from "../search/strategies.js";
import { decisionOn } from "../search/verdict.js";
import { UP_TO } from "../settings.js";
import type { Answer } from "./answer.js";
import { byBlocks } from "./blocks.js";
import { branching } from "./branching.js";
import { byLinearSolve } from "./doubles/farkas.js";
import { byGuess } from "./doubles/finish.js";
import { gradientSteps, suitsGradient } from "./doubles/gradient.js";
import { interiorPoint } from "./doubles/interior-point.js";
import { largeProblem } from "./large-problem.js";
import { byLinearProgram } from "./linear-program.js";
import { lemkeHowson, lemkeWith } from "./methods/lemke.js";
import type { Run } from "./methods/method.js";
import { METHODS } from "./methods/methods.js";

/** What is known of the class of M: a certificate, that it has none, or nothing. */
type Known = Certificate | "not-hidden-z" | "unknown";

interface Question extends Lcp {
  readonly exact: boolean;
  readonly known: Known;
}

type SolveTechnique = Technique<Question, Answer>;

const lacksCertificate = ({ known }: Question): boolean => typeof known === "string";
const suitsTableau = (question: Question): boolean =>
  lacksCertificate(question) && question.q.length <= METHODS.lemke.largest;
const suitsGuess = (question: Question): boolean =>
  lacksCertificate(question) && question.q.length > UP_TO.quickClass && question.q.some(isNegative);

const withKnown = (
  name: string,
  run: (question: Question, certificate: Certificate, context: Context) => Promise<Answer | "gave-up">,
): SolveTechnique => ({
  name,
  applies: (question) => !lacksCertificate(question),
  run: (question, context) => run(question, question.known as Certificate, context),
});

const answerOf = (run: Run | undefined): Answer | "gave-up" =>
  run?.outcome === "solved" ? { route: "lemke", z: run.z, iterations: run.iterations } : "gave-up";

/** Each label starts another path to an equilibrium, and their lengths differ widely. */
async function asGame(question: Question, context: Context): Promise<Answer | "gave-up"> {
  for (const label of question.q.keys()) {
    const run = await lemkeHowson(question, label, pivotLimit(question.M) * (1 + label), context);
    if (!run || run.outcome === "solved") return answerOf(run);
  }
  return "gave-up";
}

async function byClass(question: Question, context: Context): Promise<Answer | "gave-up"> {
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
    applies: ({ M, q }) => q.length > UP_TO.quickClass && !hasPositiveDiagonal(M) && q.some(isNegative),
    run: byLinearSolve,
  },
  withKnown("linear-program", byLinearProgram),
  {
    name: "blocks",
    share: 4,
    applies: ({ q }) => q.some(isNegative),
    run: (question, context) => byBlocks(question, (block) => anyRoute(block, true, context), context),
  },
  { name: "bimatrix game", share: 4, applies: suitsTableau, run: asGame },
  { name: "active-set", applies: suitsGuess, run: (lcp, context) => byGuess(lcp, "active-set", activeSet, context) },
  {
    name: "lemke",
    applies: suitsTableau,
    run: async (question, context) => answerOf(await lemkeWith(question, {}, context)),
  },
  {
    name: "gradient",
    applies: (question) => suitsGuess(question) && suitsGradient(question.M),
    run: (lcp, context) => byGuess(lcp, "gradient", gradientSteps, context),
  },
  {
    name: "interior-point",
    applies: suitsGuess,
    run: (lcp, context) => byGuess(lcp, "interior-point", interiorPoint, context),
  },
  {
    name: "branching",
    // Where it is needed, the others soon give up.
    share: 1 / 4,
    applies: lacksCertificate,
    run: async (question, context) => ({ route: "branching", ...(await branching(question, context)) }),
  },
  { name: "class of M", share: 1 / 2, applies: ({ known }) => known === "unknown", run: byClass },
];

async function routed(question: Question, context: Context): Promise<Answer> {
  const outcome = await scheduled(SOLVE_TECHNIQUES, question, context);
  if (outcome === "gave-up") throw new Error("branching and the linear program always answer");
  return outcome.found;
}

/** What comes quickly about the class: the whole schedule for a small M, and the fixed candidates for a large one. */
async function quickClass(M: Matrix, context: Context): Promise<Known> {
  const isSmall = M.height <= UP_TO.quickClass;
  const cheap = CANDIDATES.filter((name) => name !== "h-matrix");
  const proof = await within(5 * firstTurn(M), context, async (inner) =>
    isSmall ? decided(M, inner) : ((await classProof(M, cheap, inner))?.proof ?? hMatrixProof(M, inner)),
  );
  if (!proof || proof.kind === "not-hidden-z") return proof?.kind ?? "unknown";
  return (await goodCertificate(proof, context)).certificate;
}

/** With many q for one M, the class is sought once. */
const firstKnown = (): { known?: Known } => ({});

export async function anyRoute({ M, q }: Lcp, exact: boolean, context: Context): Promise<Answer> {
  const first = context.workspace.of(M, firstKnown);
  first.known ??= await quickClass(M, { ...context, starts: new Workspace() });
  return routed({ M, q, exact, known: first.known }, context);
}

export const withCertificate = ({ M, q }: Lcp, known: Certificate, exact: boolean, context: Context): Promise<Answer> =>
  routed({ M, q, exact, known }, context);

/** For a caller that has no use for p. Most small problems end in Lemke's method sooner than their class is known. */
export const quickestRoute = ({ M, q }: Lcp, exact: boolean, context: Context): Promise<Answer> =>
  q.length > UP_TO.quickClass ? anyRoute({ M, q }, exact, context) : routed({ M, q, exact, known: "unknown" }, context);
