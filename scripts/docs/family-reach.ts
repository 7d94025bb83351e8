// Prints how far samples of the family hidden-z reach beyond the easy cases, as in docs/fuzzing.md.
import assert from "node:assert/strict";
import fc from "fast-check";
import { problems } from "../../src/fuzz/arbitraries.js";
import { check, solve } from "../../src/index.js";
import { inverse } from "../../src/linear/rational/linear-system.js";
import { readMatrix } from "../../src/proof/read.js";

const samples = fc.sample(problems({ family: "hidden-z" }), { seed: 1, numRuns: 1000, unbiased: true });
const counts: Record<string, number> = {};
for (const { M, q } of samples) {
  const [result, byLemke] = [await check(M), await solve({ M, q }, { method: "lemke" })];
  assert.ok("classes" in result);
  const { classes } = result;
  const onRay = byLemke.verdict === "undecided" && byLemke.reason === "ray";
  const traits = {
    "not Z": classes.Z === "no",
    "not H with positive diagonal": classes.hPositiveDiagonal === "no",
    "not P": classes.P === "no",
    singular: inverse(readMatrix(M, "M")) === undefined,
    "Lemke ends on a ray": onRay,
    "the same, although feasible": onRay && (await solve({ M, q })).verdict === "solved",
  };
  for (const [trait, holds] of Object.entries(traits)) counts[trait] = (counts[trait] ?? 0) + Number(holds);
}
console.log("| samples that are | share |\n| --- | --- |");
for (const [trait, count] of Object.entries(counts))
  console.log(`| ${trait} | ${Math.round((100 * count) / samples.length)}% |`);
