// Which way to solve a problem: the linear program, else blocks, else active-set steps, else Lemke's method, else branching.
import type { Matrix } from "../exact/matrix.js";
import { isNegative } from "../exact/rational.js";
import { range } from "../exact/vector.js";
import { triangularBlocks } from "../linear/components.js";
import { FRACTION_WORK } from "../linear/work.js";
import { Workspace } from "../linear/workspace.js";
import { feasiblePoint, type Lcp } from "../lp/feasible-set.js";
import { type Context, pivotLimit, within } from "../lp/program.js";
import type { Certificate, ClassProof } from "../proof/documents.js";
import { compactHMatrix } from "../search/certify/candidates.js";
import { goodCertificate } from "../search/margin/good-certificate.js";
import { CANDIDATES, classProof, decided } from "../search/strategies.js";
import { UP_TO, WORK } from "../settings.js";
import type { Answer } from "./answer.js";
import { byBlocks } from "./blocks.js";
import { branching } from "./branching.js";
import { byActiveSet } from "./doubles/rough.js";
import { largeProblem } from "./large-problem.js";
import { byLinearProgram } from "./linear-program.js";
import { lemkeHowson, type LemkeOptions, lemkeWith } from "./methods/lemke.js";
import { METHODS } from "./methods/methods.js";

const candidatesWork = (M: Matrix): number => WORK.candidates + 20 * FRACTION_WORK * M.nonZeros;

/** Covering vectors that Lemke's method tries before a ray counts as its last word. */
const COVERINGS = 4;
/** Steps that may take exponential time take turns, each turn with this many times the work of the one before. */
const TURN_GROWTH = 4;

/** The class of M, unless it takes more than this much work. */
export const classWithin = (M: Matrix, work: number, context: Context): Promise<ClassProof | undefined> =>
  within(work, context, (inner) => decided(M, inner));

interface Standing {
  readonly isKnown: boolean;
  readonly certificate?: Certificate;
}

/** With many q for one M, what comes quickly about its class is sought once. */
const firstStanding = (): { standing?: Standing } => ({});

async function quickClass(M: Matrix, context: Context): Promise<ClassProof | undefined> {
  if (M.height <= UP_TO.quickClass) return classWithin(M, WORK.quickClass, context);
  return within(candidatesWork(M), context, async (inner) => {
    const cheap = CANDIDATES.filter((name) => name !== "h-matrix");
    return (await classProof(M, cheap, inner))?.proof ?? compactHMatrix(M, inner);
  });
}

async function standingOf(known: ClassProof | undefined, context: Context): Promise<Standing> {
  if (!known || known.kind === "not-hidden-z") return { isKnown: known !== undefined };
  const { certificate } = await goodCertificate(known, context);
  return { isKnown: true, certificate };
}

async function byLemke(lcp: Lcp, options: LemkeOptions, context: Context): Promise<Answer | "ray" | "gave-up"> {
  if (lcp.q.length > METHODS.lemke.largest && lcp.q.some(isNegative)) return "ray";
  const run = await lemkeWith(lcp, options, context);
  return run.outcome === "solved"
    ? { route: "lemke", z: run.z, iterations: run.iterations }
    : run.outcome === "ray"
      ? "ray"
      : "gave-up";
}

/** Each label starts another path to an equilibrium, and their lengths differ widely. */
async function asGame(lcp: Lcp, context: Context): Promise<Answer | undefined> {
  const n = lcp.q.length;
  for (const label of range(n > METHODS.lemke.largest ? 0 : n)) {
    const run = await lemkeHowson(lcp, label, pivotLimit(lcp.M) * (1 + label), context);
    if (!run) return undefined;
    if (run.outcome === "solved") return { route: "lemke", z: run.z, iterations: run.iterations };
  }
  return undefined;
}

async function byInfeasibility(lcp: Lcp, context: Context): Promise<Answer | undefined> {
  context.budget.report("testing feasibility");
  const point = await feasiblePoint(lcp, context);
  return "y" in point ? { route: "branching", tree: point } : undefined;
}

/** For a feasible problem on which Lemke's method has not succeeded at once. */
async function byTurns(lcp: Lcp, isClassOpen: boolean, exact: boolean, context: Context): Promise<Answer> {
  const byBranching = async (inner: Context): Promise<Answer> => ({
    route: "branching",
    ...(await branching(lcp, inner)),
  });
  const variants = new Set(range(COVERINGS));
  for (let work = WORK.firstTurn, isOpen = isClassOpen; isOpen || variants.size > 0; work *= TURN_GROWTH) {
    const lucky = await within(work / 2, context, byBranching);
    if (lucky) return lucky;
    const known: ClassProof | undefined = isOpen ? await classWithin(lcp.M, 2 * work, context) : undefined;
    const { certificate } = await standingOf(known, context);
    if (certificate) return withCertificate(lcp, certificate, exact, context);
    isOpen &&= !known;
    for (const variant of variants) {
      const result = await within(work / 2, context, (inner) => byLemke(lcp, { variant }, inner));
      if (typeof result === "object") return result;
      if (result) variants.delete(variant);
    }
  }
  return byBranching(context);
}

export async function anyRoute(lcp: Lcp, exact: boolean, context: Context): Promise<Answer> {
  const { M, q } = lcp;
  const first = context.workspace.of(M, firstStanding);
  // Its programs leave no start behind, so a problem takes the same route whether or not it is the first on M.
  const apart = { ...context, starts: new Workspace() };
  first.standing ??= await standingOf(await quickClass(M, apart), apart);
  const { isKnown, certificate } = first.standing;
  if (certificate) return withCertificate(lcp, certificate, exact, context);
  const inBlocks = q.some(isNegative)
    ? await byBlocks(lcp, (block) => anyRoute(block, true, context), context)
    : undefined;
  if (inBlocks) return inBlocks;
  const isLarge = q.length > UP_TO.quickClass && q.some(isNegative);
  const guessed = (await asGame(lcp, context)) ?? (isLarge ? await byActiveSet(lcp, context) : undefined);
  const early = guessed ?? (await byLemke(lcp, { mostPivots: pivotLimit(M) }, context));
  if (typeof early === "object") return early;
  return (await byInfeasibility(lcp, context)) ?? byTurns(lcp, !isKnown, exact, context);
}

/** The linear program of a triangular matrix can span more orders of magnitude than it is worth solving through. */
export async function withCertificate(
  lcp: Lcp,
  certificate: Certificate,
  exact: boolean,
  context: Context,
): Promise<Answer> {
  const large = await largeProblem(lcp, certificate, exact, context);
  if (large) return { ...large, certificate };
  const isReducible = triangularBlocks(lcp.M).length > 1;
  const answer =
    (await within(isReducible ? WORK.reducibleProgram : Infinity, context, (inner) =>
      byLinearProgram(lcp, certificate, inner),
    )) ?? (await byBlocks(lcp, (block) => anyRoute(block, true, context), context));
  return answer ?? byLinearProgram(lcp, certificate, context);
}

/** For a caller that has no use for p. Most small problems end in Lemke's method sooner than their class is known. */
export async function quickestRoute(lcp: Lcp, exact: boolean, context: Context): Promise<Answer> {
  if (lcp.q.length > UP_TO.quickClass) return anyRoute(lcp, exact, context);
  const early = await byLemke(lcp, { mostPivots: pivotLimit(lcp.M) }, context);
  return typeof early === "object" ? early : ((await byInfeasibility(lcp, context)) ?? anyRoute(lcp, exact, context));
}
