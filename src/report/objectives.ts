// What a result says about which p work, in sentences.
import type { FailingP, JudgedP } from "../api/given-p.js";
import type { Exact } from "../api/write.js";
import { Matrix } from "../exact/matrix.js";
import { abs, equal, isPositive, ONE, sign } from "../exact/rational.js";
import { ones, type Vector } from "../exact/vector.js";
import { primitive } from "../linear/rational/algebra.js";
import { isShort } from "../lp/point.js";
import { inSentence, notationFor, vectorText } from "./notation.js";

/** The inequalities of a larger matrix are left to the JSON. */
const MOST_INEQUALITIES = 40;

export const NO_P = "So for every p there is a q on which the linear program min p'z fails to solve the problem.";

export function counterexampleSentences({ counterexample, onlyOptimum, trueSolution }: FailingP<Exact>): string[] {
  if (!counterexample) return [];
  const { M, q, z, ray } = counterexample;
  const truth = trueSolution ? [`That problem has the solution ${vectorText("z", trueSolution)}.`] : [];
  if (ray)
    return [
      `For ${vectorText("q", q)}, min p'z has no optimum: p'z falls without end along ${vectorText("u", ray)}.`,
      ...truth,
    ];
  const w = M.apply(z, q);
  const i = z.findIndex((value, k) => isPositive(value) && isPositive(w[k]));
  const others = onlyOptimum ? ", and no other" : ", perhaps among others";
  return [
    `For ${vectorText("q", q)}, min p'z has the optimum ${vectorText("z", z)}${others}.`,
    `It is no solution, because z_${i + 1} and w_${i + 1} are both positive: they are ${inSentence(z[i])} and ${inSentence(w[i])}.`,
    ...truth,
  ];
}

export function givenPSentences(judged: JudgedP<Exact>): string[] {
  if (judged.verdict === "valid") return ["The given p works too, for every q."];
  if (judged.verdict === "undecided") return ["Whether the given p works was not decided within the limits."];
  return ["The given p does not work.", ...counterexampleSentences(judged)];
}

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

export function everyPSentences(X: Matrix, isEvery: boolean): string[] {
  const lead = isEvery
    ? "M is hidden K, so a p works for every q just when p'X > 0."
    : "Any p with p'X > 0 works for every q. M is not hidden K, so that is enough but may not be needed.";
  const columns = X.height <= MOST_INEQUALITIES ? X.transposed.toRows() : [];
  const isRounded = columns.some((x) => !isShort(primitive(x)) && notationFor(x, 10).isRounded);
  const failed = X.weighted(ones(X.height)).findIndex((value) => !isPositive(value));
  return [
    lead + (columns.length === 0 ? "" : isRounded ? " To ten digits, that is:" : " That is:"),
    ...columns.map(inequality),
    failed < 0 ? "The vector of ones meets these inequalities." : `The vector of ones fails inequality ${failed + 1}.`,
  ];
}
