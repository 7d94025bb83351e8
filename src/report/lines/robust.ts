// What the results of robust and of range say.

import type { ExactRange, Interval } from "../../api/range.js";
import type { ExactRobust } from "../../api/robust.js";
import { counted } from "../../exact/input-error.js";
import { Matrix } from "../../exact/matrix.js";
import { formatDecimal, parseRational } from "../../exact/numerals.js";
import { integer, MINUS_ONE, multiply, ONE, ZERO } from "../../exact/rational.js";
import { caveat, detail, say, Sentence } from "../../sentence.js";
import { FAILING_P_LINES } from "./failing-p.js";
import {
  answerPart,
  HEADING_LINES,
  inHeadline,
  proofShare,
  remarks,
  undecided,
  VERIFIED,
  type Wording,
} from "./line.js";

/** "within 6.1% of its value" */
function reachOf({ share, plusMinus }: ExactRobust): Sentence {
  const size =
    share === undefined ? plusMinus : `${formatDecimal(multiply(parseRational(String(share)), integer(100)))}%`;
  return size === undefined ? say`within its radius $Δ$` : say`within ${size} of its value`;
}

function atShareZero({ verdict, onBoundary }: ExactRobust, p: Sentence): Sentence {
  const onM = verdict === "one-p" ? say`${p} works for $M$ itself` : say`$M$ itself is not hidden Z`;
  return onBoundary
    ? say`${onM}, but any error matters: $M$ is on the boundary, or within $1e-12$ of it.`
    : say`${onM}, but no share could be proved, so any error may matter.`;
}

export const ROBUST: Wording<ExactRobust> = {
  headline(result) {
    if (result.verdict === "undecided") return undecided(result.reason);
    const reach = reachOf(result);
    const p = result.verdict === "one-p" && result.pWasGiven ? say`The given $p$` : say`One $p$`;
    const tone = result.verdict === "one-p" ? "yes" : "no";
    if (result.share === 0) return { tone: "mixed", sentence: atShareZero(result, p) };
    if (result.verdict === "p-fails")
      return result.counterexample?.moved
        ? { tone, sentence: say`The given $p$ fails for a matrix that has each entry ${reach}.` }
        : { tone, sentence: say`The given $p$ fails for $M$ itself.` };
    const claims = {
      "one-p": say`${p} works while each entry stays ${reach}.`,
      "no-common-p": say`No one $p$ works for all the matrices that have each entry ${reach}.`,
      "none-hidden-z": say`No matrix is hidden Z while each entry stays ${reach}.`,
    };
    return { tone, sentence: claims[result.verdict] };
  },
  lines: {
    verdict: inHeadline,
    reason: inHeadline,
    plusMinus: inHeadline,
    onBoundary: inHeadline,
    pWasGiven: inHeadline,
    share: (share) => ({
      parts: [{ name: "share", role: "answer", value: parseRational(String(share)), isInRemarks: true }],
    }),
    incomplete: () => remarks(caveat("incomplete", say`The search was stopped, so a wider share may hold too.`)),
    explanation: (sentence) => remarks(detail("gist", sentence)),
    proof: (proof) => ({ ...proofShare(proof), route: VERIFIED }),
    ...FAILING_P_LINES,
    p: answerPart("p"),
    ...HEADING_LINES,
  },
};

/** In code, the third column of `intervals`. */
const SIGNS = { "hidden-z": ONE, "not-hidden-z": MINUS_ONE, undecided: ZERO };

/** "0 ≤ t ≤ 1 and t = 2" */
function whereVerdictIs(verdict: Interval["verdict"], intervals: readonly Interval[]): Sentence | undefined {
  const relation = verdict === "undecided" ? "<" : "≤";
  const spans = intervals
    .filter((interval) => interval.verdict === verdict)
    .map(({ from, to }) => (from === to ? say`$t = ${from}$` : say`$${from} ${relation} t ${relation} ${to}$`));
  return spans.length === 0 ? undefined : spans.reduce((all, span) => say`${all} and ${span}`);
}

function provedPart(intervals: readonly Interval[]): Sentence {
  const [yes, no] = [whereVerdictIs("hidden-z", intervals), whereVerdictIs("not-hidden-z", intervals)];
  if (yes) return say`$M + tD$ is hidden Z for ${yes}${no ? say`, and not for ${no}` : ""}.`;
  return no ? say`$M + tD$ is not hidden Z for ${no}.` : say`Nothing was proved of $M + tD$.`;
}

export const RANGE: Wording<ExactRange> = {
  headline(result) {
    const proved = provedPart(result.intervals);
    if (result.verdict === "covered") {
      const has = (verdict: string): boolean => result.intervals.some((interval) => interval.verdict === verdict);
      return { tone: !has("not-hidden-z") ? "yes" : has("hidden-z") ? "mixed" : "no", sentence: proved };
    }
    const stopped = undecided(result.reason);
    const why = result.reason === "strategy-failed" ? say`Undecided in part, where no box holds.` : stopped.sentence;
    return { ...stopped, sentence: say`${proved} ${why}` };
  },
  lines: {
    verdict: inHeadline,
    reason: inHeadline,
    intervals(intervals) {
      const rows = intervals.map(({ from, to, verdict }) => [parseRational(from), parseRational(to), SIGNS[verdict]]);
      const [open, boxes] = [whereVerdictIs("undecided", intervals), intervals.flatMap((interval) => interval.boxes)];
      return {
        intervals,
        parts: [{ name: "intervals", role: "answer", value: Matrix.fromRows(rows), isInRemarks: true }],
        remarks: [open && caveat("gaps", say`It is undecided for ${open}.`)],
        route: [`The proof is ${counted(boxes.length, "box", "boxes")}, verified in exact arithmetic.`],
      };
    },
    ...HEADING_LINES,
  },
};
