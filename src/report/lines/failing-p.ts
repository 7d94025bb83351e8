// What any result says of a p that fails.
import type { FailingP } from "../../api/given-p.js";
import { isPositive } from "../../exact/rational.js";
import { detail, type Remark, say, type Sentence } from "../../sentence.js";
import { inSentence, vectorSentence } from "../notation.js";
import { type Lines, proofShare, saidWith } from "./line.js";

export function counterexampleRemarks(
  { counterexample, onlyOptimum, trueSolution }: FailingP,
  areFloats: boolean,
): Remark[] {
  if (!counterexample) return [];
  const { M, q, z, ray } = counterexample;
  const truth = trueSolution
    ? [say`That problem has the solution ${vectorSentence("z", trueSolution, areFloats)}.`]
    : [];
  const asDetails = (...sentences: Sentence[]): Remark[] =>
    [...sentences, ...truth].map((sentence) => detail("given_p", sentence));
  const forQ = say`For ${vectorSentence("q", q)}, $min p'z$`;
  if (ray) return asDetails(say`${forQ} has no optimum: $p'z$ falls without end along ${vectorSentence("u", ray)}.`);
  const w = M.apply(z, q);
  const i = z.findIndex((value, k) => isPositive(value) && isPositive(w[k]));
  return asDetails(
    say`${forQ} has the optimum ${vectorSentence("z", z)}${onlyOptimum ? ", and no other" : ", perhaps among others"}.`,
    say`It is no solution, because $z_${i + 1}$ and $w_${i + 1}$ are both positive: they are ${inSentence(z[i])} and ${inSentence(w[i])}.`,
  );
}

export const FAILING_P_LINES: Lines<FailingP> = {
  counterexample(counterexample, result, areFloats) {
    const share = proofShare(counterexample);
    return {
      proof: counterexample,
      parts: share.parts.map((part) => ({ ...part, isInRemarks: part.name !== "M" && part.name !== "p" })),
      remarks: [...share.remarks, ...counterexampleRemarks(result, areFloats)],
    };
  },
  onlyOptimum: saidWith("counterexample"),
  trueSolution: saidWith("counterexample"),
};
