// Writes certificates/. The examples are from Z. Kebbiche, "Linear complementarity problems solvable as linear
// programs" (2019), with the paper's own X and Y; what it leaves out is found by `search`.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { check, fuzz, type ProofDocument, read, type ReadResult, search, solve, verify } from "../../src/index.js";
import { documentText } from "../../src/report/json.js";
import { ring } from "../matrices/families.js";

const parsed = async (text: string): Promise<ReadResult["problem"]> => (await read(text)).problem;

async function save(file: string, name: string, note: string, result: object, q?: unknown): Promise<void> {
  const { proof } = result as { proof: ProofDocument };
  assert.equal((await verify(proof)).verdict, "valid");
  const { format, kind, M, ...rest } = proof;
  writeFileSync(
    new URL(`../../certificates/${file}.json`, import.meta.url),
    documentText({ format, kind, name, note, M, q, ...rest }),
  );
}

const tridiagonal = Array.from({ length: 10 }, (_, i) =>
  Array.from({ length: 10 }, (_, j) => [2, -1][Math.abs(i - j)] ?? 0),
);
const FOUND = "X and Y are the paper's; it gives no r and s.";
const COMPLETED = {
  14: [FOUND, "M = [1 1; -2 -3]; q = [-1 6]; X = [3 -3; -2 3]; Y = [1 0; 0 -3]"],
  15: [
    FOUND,
    "M = [2 -2 -2; -1 2 1; -1 0 2]; q = [1 -3 2]; X = [1 0 0; 0 1 -1; -1 0 1]; Y = [4 -2 0; -2 2 -1; -3 0 2]",
  ],
  16: [
    FOUND,
    "M = [0 -1 1; -2 6 -5; 0 -3 2]; q = [2 -1 1]; X = [1 0 0; 0 1 -1; 0 0 -1]; Y = [0 -1 0; -2 6 -1; 0 -3 1]",
  ],
  17: [
    `${FOUND} Its Y has 0 at row 1, column 1, where MX has 2; that is corrected here.`,
    "M = [0 -2 -2; -1 2 1; -1 0 2]; q = [7 -4 1]; X = [1 0 0; 0 1 -1; -1 0 1]; Y = [2 -2 0; -2 2 -1; -3 0 2]",
  ],
  18: ["M is a Z-matrix, so X = I.", `M = ${JSON.stringify(tridiagonal)}; q = ${JSON.stringify(Array(10).fill(-1))}`],
};
for (const [number, [note, text]] of Object.entries(COMPLETED)) {
  const problem = await parsed(text);
  await save(`example-${number}`, `Example ${number}`, note, await search(problem), problem.q);
}

const GIVEN = {
  20: "M = [-1 1; 2 -1]; q = [1 -2]; X = [-1/2 0; 0 2]; Y = [1/2 0; -1 2]; r = [0 1]; s = [1 0]; c = [0 2]",
  21: "M = [0 3 4; 1 -1 0; 0 -1 -3]; q = [-2 0 1]; X = [-1 0 0; 0 -1 0; 0 0 -1]; Y = [2 -1 -2; -1 1 0; -1 0 2]; r = [0 0 0]; s = [1 1 1]; delta = 1",
};
for (const [number, text] of Object.entries(GIVEN)) {
  await save(
    `example-${number}`,
    `Example ${number}`,
    "The paper's certificate, with a feasible z added. M is not hidden Z.",
    await verify(await parsed(text)),
  );
}

const cyclic = await check(await parsed("[1 2 0; 0 1 2; 2 0 1]"));
assert.ok(cyclic.verdict === "not-hidden-z" && cyclic.classes.P === "yes");
await save(
  "p-matrix-not-hidden-z",
  "A P-matrix that is not hidden Z",
  "I + 2·(cyclic shift) has the principal minors 1 and 9.",
  cyclic,
);

const unlike = [
  [3, -2, -1],
  [2, 1, 0],
  [0, 3, 1],
];
const [own, transposed] = [await check(unlike), await check(unlike.map((row, i) => row.map((_, j) => unlike[j][i])))];
assert.notEqual(own.verdict, transposed.verdict);
const OTHER_CLASS = "A matrix and its transpose need not be in the same class";
await save("unlike-its-transpose", "Unlike its transpose", `${OTHER_CLASS}: see its-transpose.json.`, own);
await save(
  "its-transpose",
  "Unlike its transpose: the transpose",
  `${OTHER_CLASS}: see unlike-its-transpose.json.`,
  transposed,
);

const definite = await check(await parsed("[2 -1 -2; -1 2 2; -2 2 3]"));
assert.ok(definite.verdict === "not-hidden-z" && definite.classes.P === "yes");
await save(
  "positive-definite-not-hidden-z",
  "A positive definite matrix that is not hidden Z",
  "M is symmetric, and its leading minors are 2, 3 and 1.",
  definite,
);

const smallRing = await check(ring(6, 1));
assert.ok("proof" in smallRing && smallRing.proof.format === "hidden-z/2");
await save(
  "ring",
  "A ring",
  "Whenever X and MX are Z-matrices, X is singular. The proof is one dependent leaf.",
  smallRing,
);

const stubborn = await parsed("[1 1 0; -1 1 -1; 1 1 1]");
assert.equal((await check(stubborn, { strategy: "candidates" })).verdict, "undecided");
await save(
  "beyond-the-candidates",
  "Hidden Z beyond the fixed candidates",
  "None of ±I, ±M⁻¹, a diagonal of signs or the H-matrix construction gives X.",
  await check(stubborn),
);

const unsolvable = await solve(await parsed("M = [0 1; 0 1]; q = [-1 1]"));
assert.equal(unsolvable.verdict, "unsolvable");
await save(
  "feasible-without-solution",
  "A feasible problem with no solution",
  "z = (0, 1) is feasible, but z₂ ≥ 1 makes w₂ positive.",
  unsolvable,
);

const fuzzed = await fuzz("lemke", { family: "hidden-z", seed: 1 });
assert.ok(fuzzed.verdict === "failed" && fuzzed.failure === "gave-up" && fuzzed.proof.kind === "solution");
const { M, q } = fuzzed.counterexample;
const origin =
  "Feasible and hidden Z, yet Lemke's method ends on a ray. Found by: hidden-z fuzz --solver lemke --family hidden-z --seed 1";
await save("lemke-ray", "Lemke's method ends on a ray", origin, await check(M), q.map(String));
