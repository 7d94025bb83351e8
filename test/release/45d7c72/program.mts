// A user's program, written against what release 45d7c72 added. It must compile and run unchanged in every later release.
import fc from "fast-check";
import { check, fuzz, solve, verify } from "hidden-z";
import type * as z from "hidden-z";
import { problems } from "hidden-z/arbitraries";

const said: unknown[] = [];
const M = [
  [2, 1],
  [1, 2],
];

const bounded: z.Problem = { M, q: [-9, 6], lower: [-2, -2], upper: [3, null] };
const solved = await solve(bounded);
if (solved.verdict === "solved") said.push(solved.z, solved.proof.upper, (await verify(solved)).verdict);

const reduced = await check({ M, lower: [null, 0] }, { reduce: true });
if (reduced.verdict === "hidden-z") said.push(reduced.size, typeof reduced.about, reduced.proof.M);

const near = await check([Float64Array.of(2, 1), Float64Array.of(1, 2)], { within: 1e-9 });
if (near.verdict === "hidden-z") {
  const kind: "definition-5" | "h-matrix" = near.proof.kind;
  const format: "hidden-z/1" = near.proof.format;
  said.push(kind, format, near.distance);
}

/** Every kind that this release knew. */
function isAboutM({ kind }: z.ProofDocument): boolean {
  switch (kind) {
    case "definition-5":
    case "h-matrix":
    case "not-hidden-z":
      return true;
    case "theorem-12":
    case "corollary-13":
    case "solution":
    case "no-solution":
      return false;
  }
}
const judged = await verify(near);
if (judged.verdict !== "undecided") said.push(isAboutM(judged.proof));

const [sample] = fc.sample(problems({ family: "positive-definite", bounds: true }), { seed: 1, numRuns: 1 });
said.push(sample.lower, sample.upper, (await fuzz("auto", { seed: 1, runs: 20, bounds: true })).verdict);
console.log(JSON.stringify(said));
