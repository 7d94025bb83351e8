// A user's program, written against what release 3313e35 added. It must compile and run unchanged in every later release.
import { check, compare, search, solve, verify } from "hidden-z";
import type * as z from "hidden-z";

const said: unknown[] = [];
const M = [
  [2, 1],
  [1, 2],
];

const compact = await check(M, { compact: true, strategy: "compact", float: true });
if (compact.verdict === "hidden-z") {
  const kind: "definition-5" | "h-matrix" | "compact" = compact.proof.kind;
  const p: number[] = compact.p;
  const again = await verify<"compact">(compact.proof);
  said.push(kind, typeof p[0], again.verdict !== "undecided" && again.kind === "compact");
}

const failing = await search({ M, p: [1, 3] });
if (failing.verdict === "none" && failing.counterexample) {
  const format: "hidden-z/4" = failing.counterexample.format;
  const explanation: string = failing.explanation;
  said.push(format, typeof explanation, failing.onlyOptimum, failing.trueSolution?.length);
}

const every = await search(M, { allP: true });
if (every.verdict === "found") said.push(every.everyP);

const withP = { M, p: [1, 1] };
const judged: z.CheckResult = await check(withP);
if (judged.givenP?.verdict === "valid") {
  const kind: "definition-5" = judged.givenP.proof.kind;
  said.push(kind, judged.givenP.p);
}

const all = await solve({ M: [M[1], M[0]], q: [-3, -3] }, { all: true, float: true });
const solutions: number[][] | undefined = all.solutions;
const note: string | undefined = all.note;
said.push(solutions, all.unique, all.finite, note);

const { methods } = await compare({ M, q: [-3, -3] }, { float: true });
said.push(methods.map((method) => method.z?.[0].toFixed(1)));
console.log(JSON.stringify(said));
