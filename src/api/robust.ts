import type { Undecided } from "../budget.js";
import { optionalAfterVerdict, type Context } from "../context.js";
import { Matrix } from "../exact/matrix.js";
import { isZero } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { nearestDouble } from "../linear/doubles.js";
import { objective } from "../proof/certificates.js";
import type { AddedKind, VectorArgument } from "../proof/documents.js";
import { decideBox, failureAmong, withGivenP, type BoxVerdict } from "../robust/decide.js";
import { explainBox } from "../robust/explain.js";
import { LEAST_SHARE, widestForClass, widestShare } from "../robust/share.js";
import { boxAround, cornerAt, shareOf, type MatrixBox } from "../search/box/box.js";
import { explainRefutation } from "../search/decide/explain.js";
import { exactGuide } from "../search/matrix/guide.js";
import { Sentence } from "../sentence.js";
import { UP_TO } from "../settings.js";
import { call } from "./call.js";
import { describeFailingP, type FailingP } from "./given-p.js";
import { meaningWithBounds } from "./input/bounded-class.js";
import { hasLoneP, pIn } from "./input/draft.js";
import type { Heading, ParsedProblem, Problem, ProblemInput } from "./input/problem.js";
import { isScalarRadius, radiusFrom, type RadiusInput } from "./input/radius.js";
import type { EntryFor, FloatOption, Options } from "./options.js";
import type { Command } from "./pipeline.js";
import { documentOf, type ExactDocument, type Plain } from "./write.js";

export interface RobustOptions extends Options {
  /** How far each entry may be off: a share as in "1%", one number, or a matrix. Without it, the widest share is sought. */
  plusMinus?: RadiusInput;
}

interface Reach {
  /** The radius that was asked about, unless that was a matrix. */
  plusMinus?: string;
  /** The widest share of each entry for which the verdict was proved, to two digits and at most 1. */
  share?: number;
  /** With a share of 0: it is known that no share of 1e-12 or more will do. */
  onBoundary?: true;
  /** The search for the share was stopped, so a wider one may hold too. */
  incomplete?: true;
}

type RobustVerdict =
  | { verdict: "one-p"; p: Vector; pWasGiven?: true; proof: ExactDocument<"box-certificate"> }
  | {
      verdict: "no-common-p" | "none-hidden-z";
      explanation: Sentence;
      proof: ExactDocument<"box-conflict" | "box-refutation" | "not-hidden-z">;
    }
  /** The M of the counterexample is a member. */
  | ({ verdict: "p-fails" } & FailingP)
  | { verdict: "undecided"; reason: Undecided["reason"] | "strategy-failed" };

export type ExactRobust = Heading & Reach & RobustVerdict;
export type RobustResult<Entry = string> = Plain<ExactRobust, AddedKind, Entry>;

interface Asked {
  readonly problem: ParsedProblem;
  readonly p?: Vector;
}

const NOT_FOUND = { verdict: "undecided", reason: "strategy-failed" } as const;

/** A document about another member than M says so. */
const aboutMember = (problem: ParsedProblem, member: Matrix): ParsedProblem =>
  member === problem.M
    ? problem
    : { ...problem, origin: { ...problem.origin, moved: "M was moved to a member of the box" } };

function resultOf({ verdict, proof }: BoxVerdict, { problem, p }: Asked): RobustVerdict {
  if (verdict === "one-p")
    return { verdict, p: objective(proof), ...(p && { pWasGiven: true }), proof: documentOf(proof, problem) };
  const explanation = proof.kind === "not-hidden-z" ? explainRefutation(proof.tree) : explainBox(proof);
  return { verdict, explanation, proof: documentOf(proof, aboutMember(problem, proof.M)) };
}

async function failureOf(
  p: Vector,
  members: Matrix[],
  { problem }: Asked,
  context: Context,
): Promise<RobustVerdict | undefined> {
  const rejection = await failureAmong(members, p, context);
  if (!rejection?.counterexample) return undefined;
  const about = aboutMember(problem, rejection.counterexample.M);
  return { verdict: "p-fails", ...(await describeFailingP(rejection, about, context)) };
}

async function onGivenBox(box: MatrixBox, asked: Asked, context: Context): Promise<RobustVerdict> {
  const { p } = asked;
  const found = await (p ? withGivenP(box, p, context) : decideBox(box, context));
  if (found?.verdict !== "blocked") return found ? resultOf(found, asked) : NOT_FOUND;
  return (p && (await failureOf(p, [box.M, cornerAt(box, found.column), box.U, box.L], asked, context))) ?? NOT_FOUND;
}

/** Only a complete test shows that no share will do: that for a matrix with a guide, or a no about the narrowest box. */
async function isOnBoundary(M: Matrix, { verdict }: BoxVerdict, asked: Asked, context: Context): Promise<boolean> {
  if (verdict !== "one-p") return (await exactGuide(M, context)) !== undefined;
  const narrowest = await onGivenBox(boxAround(M, shareOf(M, LEAST_SHARE)), asked, context);
  return narrowest.verdict !== "undecided" && narrowest.verdict !== "one-p";
}

async function provedWith(p: Vector, box: MatrixBox, context: Context): Promise<BoxVerdict | undefined> {
  const found = await withGivenP(box, p, context);
  return found.verdict === "blocked" ? undefined : found;
}

async function howFar(asked: Asked, context: Context): Promise<Reach & RobustVerdict> {
  const { M } = asked.problem;
  const { p } = asked;
  const failure = p && (await failureOf(p, [M], asked, context));
  if (failure) return failure;
  const widest = await (p ? widestShare(M, (box) => provedWith(p, box, context), context) : widestForClass(M, context));
  if (!widest) return NOT_FOUND;
  const { share, found, isCutShort } = widest;
  const onBoundary =
    isZero(share) && (await optionalAfterVerdict(M, context, (inner) => isOnBoundary(M, found, asked, inner)));
  const reach = {
    share: nearestDouble(share),
    ...(onBoundary && { onBoundary }),
    ...(isCutShort && { incomplete: isCutShort }),
  };
  return { ...reach, ...resultOf(found, asked) };
}

export const runRobust: Command<RobustOptions, ExactRobust> = async (problem, options, outer) => {
  const { M } = problem;
  const given = options.plusMinus ?? problem.parts.plusMinus;
  const radius = given === undefined ? undefined : radiusFrom(given, M);
  const asked = { problem, p: hasLoneP(problem) ? pIn(problem) : undefined };
  // Only boxes reach the result, so any kind of certificate will do on the way.
  const context = { ...outer, compact: M.height > UP_TO.expansion };
  const found = await context.budget.orUndecided(() =>
    radius ? onGivenBox(boxAround(M, radius), asked, context) : howFar(asked, context),
  );
  const result = { size: M.height, ...(isScalarRadius(given) && { plusMinus: String(given).trim() }), ...found };
  return { result, evidence: { radius, given: { p: asked.p } }, notes: [meaningWithBounds(problem)] };
};

/** Does one p work for every matrix near M? With `plusMinus` for that box, and else for the widest share of each entry. */
export function robust<const O extends RobustOptions & { float: boolean }>(
  problem: ProblemInput | (Problem & { p?: VectorArgument }),
  options: O,
): Promise<RobustResult<EntryFor<O>>>;
export function robust(
  problem: ProblemInput | (Problem & { p?: VectorArgument }),
  options?: RobustOptions,
): Promise<RobustResult>;
export function robust(problem: unknown, options?: RobustOptions & FloatOption): Promise<unknown> {
  return call("robust", runRobust, problem, options);
}
