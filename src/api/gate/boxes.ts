// A verdict about a box, or about a range of t: its proofs are about the matrices that were asked about.

import { Matrix } from "../../exact/matrix.js";
import { parseRational } from "../../exact/numerals.js";
import { equal, less, type Rational } from "../../exact/rational.js";
import { zeros } from "../../exact/vector.js";
import { isAboutBox, type Proof } from "../../proof/documents.js";
import { allHold, shapeFault } from "../../proof/verifier.js";
import { matrixAt, type MatrixLine } from "../../robust/range.js";
import { isMember, type MatrixBox } from "../../search/box/box.js";
import { radiusClaimed } from "../input/radius.js";
import { BOX_VERDICTS, conditionsIn, type Checks, type Claim, type ClaimedInterval, type Ends } from "./claim.js";

/** A proof about one matrix is about the box that has no other. */
const boxOf = (proof: Proof): Pick<MatrixBox, "M" | "radius"> =>
  isAboutBox(proof) ? proof : { M: proof.M, radius: Matrix.diagonal(zeros(proof.M.height)) };

export const hasRadius = (proof: Proof, radius: Matrix): boolean => boxOf(proof).radius.equals(radius);

/** Whether a matrix is the given one, or a member of the box that was asked about. */
export const isAskedAbout = (A: Matrix, { problem: { M }, radius }: Claim): boolean =>
  radius ? isMember(A, { M, radius }) : A.equals(M);

/** Whether each span begins where the last ended, from one end to the other. */
function isChain(spans: readonly Ends[], from: Rational, to: Rational): boolean {
  const ends = [from, ...spans.flatMap((span) => [span.from, span.to].map(parseRational)), to];
  const isNext = (t: Rational, k: number): boolean => (k % 2 === 0 ? equal(ends[k], t) : !less(t, ends[k]));
  return spans.length > 0 && ends.slice(1).every(isNext);
}

/** A box is convex, so one that holds both ends of a piece of the line holds all of it. */
function isCovered({ from, to, verdict, boxes }: ClaimedInterval, line: MatrixLine, claim: Claim): boolean {
  const covers = ({ proof, ...ends }: Ends & { proof: Proof }): boolean =>
    [ends.from, ends.to].every((t) => isMember(matrixAt(line, parseRational(t)), boxOf(proof))) &&
    (verdict === "hidden-z"
      ? proof.kind === "box-certificate"
      : ["box-refutation", "not-hidden-z"].includes(proof.kind)) &&
    !shapeFault(proof) &&
    allHold(conditionsIn(proof, claim));
  return verdict === "undecided" || (isChain(boxes, parseRational(from), parseRational(to)) && boxes.every(covers));
}

export const ABOUT_BOXES: Checks = {
  "the box is the one that was asked about, or that of the share": ({ result, problem, radius }) => {
    const { verdict, proof } = result;
    if (!proof || !BOX_VERDICTS.includes(verdict ?? "")) return true;
    // One member that is not hidden Z leaves no common p, whatever the radius.
    if (verdict === "no-common-p" && !isAboutBox(proof)) return radius !== undefined;
    const radii = [radius, radiusClaimed(result, problem.M)].filter((each) => each !== undefined);
    return proof.M.equals(problem.M) && radii.length > 0 && radii.every((each) => hasRadius(proof, each));
  },
  "the boxes cover each interval, and the intervals the range": (claim) => {
    const { result, line } = claim;
    if (!result.intervals) return true;
    return (
      line !== undefined &&
      isChain(result.intervals, line.from, line.to) &&
      result.intervals.every((interval) => isCovered(interval, line, claim))
    );
  },
};
