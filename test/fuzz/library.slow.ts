import fc from "fast-check";
import { problems } from "../../src/fuzz/arbitraries.js";
import { CERTIFIED_FAMILIES } from "../../src/fuzz/families/names.js";
import { judgeReply } from "../../src/fuzz/judge.js";
import { TARGET_NAMES } from "../../src/fuzz/targets.js";
import { check, fuzz, solve } from "../../src/index.js";
import { expectProved, forAll, matrix, vector } from "../support.js";

const CLASS_OF = { z: "Z", k: "K", "inverse-z": "inverseZ", "hidden-k": "hiddenK", "hidden-z": "hiddenZ" };

describe.each([...CERTIFIED_FAMILIES, "not-hidden-z"])("the family %s", (family) => {
  async function expectMember({ M, q, proof }) {
    expect(proof.M).toEqual(M.map((row) => row.map(String)));
    if (family in CLASS_OF) expect((await check(M)).classes[CLASS_OF[family]]).toBe("yes");
    else if (family === "not-hidden-z") expectProved(await check(M), family);
    else expectProved(await solve({ M, q }, { certificate: proof }), "solved");
  }

  test("has only members", () => forAll(problems({ family, maxSize: 10 }), expectMember, 40));

  test("shrinks inside itself", async () => {
    const seen = [];
    const { counterexample } = fc.check(
      fc.property(problems({ family }), (sample) => seen.push(sample) && sample.M.length < 3),
      { seed: 2 },
    );
    expect(counterexample[0].M).toHaveLength(3);
    for (const sample of seen.slice(-30)) await expectMember(sample);
  });
});

test.each([
  ["feasible", "solved"],
  ["degenerate", "solved"],
  ["infeasible", "infeasible"],
])("a %s q is what it says", (q, verdict) =>
  forAll(problems({ q }), async (sample) => expect((await solve(sample)).verdict).toBe(verdict)),
);

test("q with ties has them", () =>
  forAll(problems({ q: "ties", minSize: 2 }), ({ q }) =>
    expect(q.filter((value) => value === Math.min(...q)).length).toBeGreaterThan(1),
  ));

test("impossible requests are refused", () => {
  for (const options of [
    { family: "k", q: "infeasible" },
    { family: "not-hidden-z", maxSize: 1 },
    { family: "q" },
    { minSize: 0 },
  ])
    expect(() => problems(options)).toThrow(/infeasible|hidden Z|family|sizes/);
});

test.each(TARGET_NAMES)("our own %s passes", async (name) =>
  expect((await fuzz(name, { seed: 3, runs: 60, allowGivingUp: name === "lemke" })).verdict).toBe("passed"),
);

test("Lemke's method is caught on a ray of a feasible hidden Z problem", async () =>
  expect(await fuzz("lemke", { seed: 1, family: "hidden-z" })).toMatchObject({
    failure: "gave-up",
    hint: expect.stringContaining("--promises"),
    proof: { kind: "solution" },
  }));

test.each([
  ["false-infeasible", () => ({ status: "infeasible" })],
  ["gave-up", () => ({ status: "failed" })],
  ["wrong-length", () => ({ z: [] })],
  ["not-finite", ({ q }) => ({ z: new Float64Array(q.length).fill(NaN) })],
  ["malformed", () => 7],
  ["crash", () => Promise.reject(new Error("no"))],
  ["hang", () => new Promise(() => undefined)],
])("a function's %s is told apart", async (failure, solver) =>
  expect(await fuzz(solver, { seed: 1, timeLimit: 0.01 })).toMatchObject({ verdict: "failed", failure }),
);

test("any solution is accepted, rounding is forgiven, and a huge z buys no tolerance", () => {
  const problem = {
    M: matrix([
      [1, -1],
      [-1, 1],
    ]),
    q: vector([-1, 1]),
    solution: vector([1, 0]),
    units: { w: [0, 0], z: [0, 0] },
  };
  const kindFor = (z) => judgeReply(problem, { z }, 1e-6).fault?.kind;
  expect(
    [
      [5, 4],
      [1 + 1e-9, -1e-12],
      [1.001, 0],
      [1e18, 1e18],
    ].map(kindFor),
  ).toEqual([undefined, undefined, "wrong-answer", "wrong-answer"]);
});
