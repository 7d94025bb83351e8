import fc from "fast-check";
import { problems } from "../../src/fuzz/arbitraries.js";
import { FAMILIES } from "../../src/fuzz/families/names.js";
import { check, fuzz, verify } from "../../src/index.js";
import { forAll, matrix, run } from "../support.js";
import { lemke } from "./doubles.js";

const exactly = (M) => M.map((row) => Float64Array.from(row));
const CLASSES = {
  z: { Z: "yes" },
  k: { K: "yes" },
  "inverse-z": { inverseZ: "yes" },
  "hidden-k": { hiddenK: "yes" },
  "hidden-z": { hiddenZ: "yes" },
  "not-hidden-z": { hiddenZ: "no" },
  "positive-definite": { positiveSemidefinite: "yes", P: "yes" },
  "positive-semidefinite": { positiveSemidefinite: "yes" },
  p: { P: "yes" },
  gram: { positiveSemidefinite: "yes", P: "yes" },
};

test.each(FAMILIES)(
  "a hard problem of the family %s is exact in doubles, has its proof, and stays in its class",
  (family) =>
    forAll(
      fc.noShrink(problems({ family, hard: true, maxSize: 6 })),
      async ({ M, proof }) => {
        expect((await verify(proof)).verdict).toBe("valid");
        expect(matrix(exactly(M)).equals(matrix(proof.M))).toBe(true);
        if (CLASSES[family]) expect((await check(exactly(M))).classes).toMatchObject(CLASSES[family]);
      },
      25,
    ),
);

test.each([
  { bounds: true },
  { bounds: { finite: true, aroundZero: true }, symmetric: true },
  { scale: 8 },
  { family: "friction" },
])("our own solve passes --hard with %j", async (options) =>
  expect(await fuzz("auto", { ...options, hard: true, seed: 1, runs: 40, timeLimit: 60 })).toMatchObject({
    verdict: "passed",
  }),
);

test("a failure shrinks to a few rows and to the scale at which it starts, and replays", async () => {
  const options = { promises: "positive-definite", hard: true, seed: 1 };
  const found = await fuzz(lemke({ clean: 1e-4 }), options);
  expect(found.counterexample.q.length).toBeLessThanOrEqual(3);
  expect(found.onset).toBeGreaterThan(1e-5);
  expect(found.onset).toBeLessThan(1e-3);
  expect(found.miss.reach).toBeLessThan(found.miss.size / 1000);
  expect(found.message).toContain("a stable solver in doubles reaches");
  expect((await fuzz(lemke({ clean: 1e-4 }), { ...options, path: found.path })).counterexample).toEqual(
    found.counterexample,
  );
});

test("no tolerance asks for more than doubles can give", async () => {
  const rounded = { promises: "positive-definite", hard: true, seed: 1, runs: 60, tolerance: 0 };
  expect((await fuzz("auto", rounded)).verdict).toBe("passed");
});

test("a pass suggests --hard, unless it was given", () => {
  const said = (...flags) => run(["fuzz", "--runs", "3", "--seed", "1", ...flags]).stdout;
  expect([said().includes("--hard"), said("--hard").includes("--hard")]).toEqual([true, false]);
});

test("gram is a fair sample, of which many are not hidden Z", () => {
  const input = run(["generate", "--family", "gram", "--size", "4", "--count", "200"]).stdout;
  const outside = run(["check", "-", "--json"], { input }).lines.filter(({ verdict }) => verdict === "not-hidden-z");
  expect(outside.length).toBeGreaterThan(30);
  expect(outside.length).toBeLessThan(120);
});
