// What a result says about how many solutions there are, in sentences.
import type { Solved } from "../api/solve.js";
import type { Exact } from "../api/write.js";
import { counted } from "../exact/input-error.js";
import { vectorText } from "./notation.js";

const LISTED = 50;

const CLASSES: Record<NonNullable<Solved<Exact>["uniqueBy"]>, string> = {
  "hidden-k": "hidden K",
  "h-matrix": "an H-matrix with a positive diagonal",
  "positive-definite": "positive definite",
  "p-matrix": "a P-matrix",
};

export function howManySentences(result: Solved<Exact>): string[] {
  const { unique, uniqueBy, solutions, continuum, incomplete } = result;
  if (unique)
    return [
      `It is the only solution${uniqueBy ? `, because M is ${CLASSES[uniqueBy]}` : ": every other case was ruled out"}.`,
    ];
  if (!solutions || result.verdict !== "solved") return [];
  const count = counted(solutions.length, continuum || incomplete ? "vertex solution" : "solution");
  const end = solutions.length > 0 ? ":" : ".";
  const others =
    continuum &&
    ("to" in continuum
      ? `on the segment from ${vectorText("z", continuum.from)} to ${vectorText("z", continuum.to)}`
      : `on the ray from ${vectorText("z", continuum.from)} along ${vectorText("u", continuum.direction)}`);
  return [
    incomplete
      ? `The list is incomplete, as the limits were reached. So far it has ${count}${end}`
      : `The problem has ${count}${end}`,
    ...solutions.slice(0, LISTED).map((z, k) => `${k + 1}. ${vectorText("z", z)}`),
    ...(solutions.length > LISTED ? [`The JSON output has the other ${solutions.length - LISTED}.`] : []),
    ...(others ? [`There are infinitely many solutions, such as all the points ${others}.`] : []),
    "The proof is for this one.",
  ];
}
