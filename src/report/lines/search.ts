// What a result of search says.
import type { ExactSearch } from "../../api/search.js";
import type { Matrix } from "../../exact/matrix.js";
import { abs, equal, isPositive, ONE, sign } from "../../exact/rational.js";
import { ones, type Vector } from "../../exact/vector.js";
import { primitive } from "../../linear/rational/algebra.js";
import { isShort } from "../../lp/point.js";
import { caveat, detail, type Remark, say } from "../../sentence.js";
import { notationFor } from "../notation.js";
import { KIND_NAMES } from "../wording.js";
import { FAILING_P_LINES } from "./failing-p.js";
import {
  answerPart,
  fragileYes,
  HEADING_LINES,
  inHeadline,
  proofShare,
  remarks,
  saidWith,
  strategyLine,
  undecided,
  VERIFIED,
  type Wording,
} from "./line.js";

/** The inequalities of a larger matrix are left to the JSON. */
const MOST_INEQUALITIES = 40;

/** p'x > 0, with the negative terms on the right. */
function inequality(x: Vector): string {
  const whole = isShort(primitive(x)) ? primitive(x) : x;
  const { write } = notationFor(whole, 10);
  const side = (wanted: number): string =>
    whole
      .flatMap((value, i) =>
        sign(value) === wanted ? `${equal(abs(value), ONE) ? "" : `${write(abs(value))} `}p_${i + 1}` : [],
      )
      .join(" + ") || "0";
  return `${side(1)} > ${side(-1)}`;
}

function everyPRemarks(X: Matrix, isEvery: boolean): Remark[] {
  const lead = isEvery
    ? say`$M$ is hidden K, so a $p$ works for every $q$ just when $p'X > 0$.`
    : say`Any $p$ with $p'X > 0$ works for every $q$. $M$ is not hidden K, so that is enough but may not be needed.`;
  const columns = X.height <= MOST_INEQUALITIES ? X.transposed.toRows() : [];
  const isRounded = columns.some((x) => !isShort(primitive(x)) && notationFor(x, 10).isRounded);
  const failed = X.weighted(ones(X.height)).findIndex((value) => !isPositive(value));
  const details = [
    ...(columns.length === 0 ? [] : [isRounded ? say`To ten digits, that is:` : say`That is:`]),
    ...columns.map((x) => say`$${inequality(x)}$`),
    failed < 0
      ? say`The vector of ones meets these inequalities.`
      : say`The vector of ones fails inequality ${failed + 1}.`,
  ];
  return [caveat("every_p", lead), ...details.map((sentence) => detail("every_p", sentence))];
}

export const SEARCH: Wording<ExactSearch> = {
  headline(result) {
    if (result.verdict === "undecided") return undecided(result.reason);
    if (result.verdict === "found") return { tone: "yes", sentence: say`Found: ${KIND_NAMES[result.proof.kind]}.` };
    if (result.counterexample) return { tone: "no", sentence: say`None: this $p$ does not work.` };
    const sought = result.strategy === "given" ? "certificate with the given parts" : KIND_NAMES[result.kind];
    return { tone: "no", sentence: say`None: there is no ${sought}.` };
  },
  lines: {
    verdict: inHeadline,
    reason: inHeadline,
    kind: inHeadline,
    restsOnRounding: fragileYes,
    ...FAILING_P_LINES,
    // A counterexample is the plainer reason.
    explanation: ({ list }, { counterexample, fits }) => (counterexample && !fits ? {} : remarks(...list)),
    fits: saidWith("explanation"),
    witness: (witness, { counterexample }) => ({
      parts: Object.entries(witness).map(([name, value]) => ({
        name,
        role: "proof",
        value,
        isInRemarks: Boolean(counterexample),
      })),
    }),
    strategy: strategyLine,
    proof: (proof) => ({ ...proofShare(proof), route: VERIFIED }),
    everyP: (isEvery, { proof }) => remarks(...(proof.kind === "definition-5" ? everyPRemarks(proof.X, isEvery) : [])),
    p: answerPart("p"),
    ...HEADING_LINES,
  },
};
