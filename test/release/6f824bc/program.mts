// A user's program, written against what release 6f824bc added. It must compile and run unchanged in every later release.
import fc from "fast-check";
import { check, fuzz, search, solve, verify } from "hidden-z";
import type * as z from "hidden-z";
import { problems, type Sample, type SolverFamily } from "hidden-z/arbitraries";

const said: unknown[] = [];

type Tree = z.ProofDocument<"not-hidden-z">["tree"];

function leaves(node: Tree): string[] {
  if ("split" in node) return [...leaves(node.x), ...leaves(node.y)];
  if ("fix" in node) return leaves(node.then);
  const weights: Record<string, string> = node.weights;
  const vectors: Record<string, readonly string[]> = node.s;
  if ("dependent" in node) return [`dependent ${node.dependent.length}`];
  return [`conflict ${Object.keys(weights).length === Object.keys(vectors).length}`];
}

const rounded = await check([
  [-1, "1e-16", -2],
  [-1.2345, 1, -2],
  [0, -2, 0],
]);
if (rounded.verdict === "not-hidden-z") {
  const near: { miss: string; row: number; column: number } | undefined = rounded.nearMiss;
  said.push(leaves(rounded.proof.tree).length > 0, near?.row, near?.column, Number(near?.miss) < 1e-9);
}

const M = [
  [3, 1],
  [1, 3],
];
const close: z.SolveResult = await solve({ M, q: [-1, "-1/7"] }, { approximate: true });
if (close.verdict === "approximate") {
  const isSolvable: boolean = close.provedSolvable;
  const format: "hidden-z/1" = close.approximation.format;
  said.push(isSolvable, format, (await verify(close, { tolerance: 1e-9 })).verdict);
}

const lost = await solve({ M: [[0]], q: [-1.2345e-9] });
if (lost.verdict === "infeasible" || lost.verdict === "unsolvable") said.push(lost.verdict, lost.nearMiss?.row);

const none = await search({ M: [[-1]], q: [1], X: [[1]], p: [-1] }, { strategy: "splitting" });
if (none.verdict === "none") said.push(none.fits ?? "nothing fits");

const claimed = await verify({ M, X: M.map(() => [-1, -1]) });
if (claimed.verdict !== "undecided") said.push(claimed.verdict, claimed.notFound, claimed.note);

const family: SolverFamily = "positive-definite";
const [sample]: Sample<SolverFamily>[] = fc.sample(problems({ family, scale: 3, maxSize: 2 }), { seed: 1, numRuns: 1 });
const kind: "solution" | "no-solution" = sample.proof.kind;
said.push(sample.M, sample.q, kind);

const survey = await fuzz(() => ({ status: "failed" }), { promises: family, survey: true, runs: 5, seed: 1 });
said.push(survey.verdict, survey.gaveUpOn, survey.failures?.length, survey.families?.[0].runs);

console.log(JSON.stringify(said));
