// verify judges all that it is given, within bounded memory.
import { check, solve, verify as verifyAll } from "../../src/index.js";
import { failing, rows, run } from "../support.js";

const no = (M, tree) => ({ kind: "not-hidden-z", M, tree });

test("a deep tree over a million rows fits a small heap", () => {
  const leaf = { weights: {}, s: {} };
  const tree = Array.from({ length: 300 }).reduce((x, _, k) => ({ split: k + 1, x, y: leaf }), leaf);
  const input = JSON.stringify(no({ size: 1_000_000, entries: [] }, tree));
  expect(
    run(["verify", "-"], { input, env: { ...process.env, NODE_OPTIONS: "--max-old-space-size=300" } }).status,
  ).toBe(1);
});

describe("what stands beside a proof", () => {
  const problem = {
    M: [
      [2, -1],
      [-1, 2],
    ],
    q: [-1, 0],
  };

  test("a z and a w beside a certificate must solve the problem", async () => {
    const given = { ...problem, X: "I", z: ["2/3", "1/3"] };
    expect((await verifyAll(given)).verdict).toBe("valid");
    expect(failing(await verifyAll({ ...given, z: [7, 9] }))).toEqual(["z'(Mz + q) = 0"]);
    expect(failing(await verifyAll({ ...given, w: [0, 1] }))).toEqual(["w is Mz + q"]);
    for (const name of ["r", "s", "c"])
      await expect(verifyAll({ ...problem, z: given.z, [name]: [1, 1] })).rejects.toThrow(`${name} is no part`);
    await expect(verifyAll({ ...given, d: [1, 1] })).rejects.toThrow("d is no part");
  });

  test.each([
    [{}, []],
    [{ z: [2 / 3, 1 / 3] }, []],
    [{ z: ["0.667", "1/3"] }, ["z is that of the proof"]],
    [{ w: [0, 1] }, ["w is Mz + q"]],
    [{ verdict: "infeasible" }, ["the verdict is that of the proof"]],
    [{ verdict: "marvellous" }, ["the verdict is that of the proof"]],
    [{ size: 3 }, ["size is that of M"]],
    [{ kind: "theorem-12" }, ["kind is that of the proof"]],
    [{ unique: false }, ["unique is right"]],
  ])("a result of solve with %j", async (change, faults) =>
    expect(failing(await verifyAll({ ...(await solve(problem)), ...change }))).toEqual(faults),
  );

  const several = { M: rows("1 2; 2 1"), q: [-1, -1] };

  test.each([
    [{}, []],
    [{ unique: true }, ["unique is right"]],
    [{ finite: false }, ["finite is right"]],
    [{ solutions: rows("0 1; 1/3 1/3; 2 0") }, ["each listed z is a solution"]],
    [{ solutions: rows("0 1; 1 0") }, ["the list has each solution once"]],
    [{ solutions: rows("0 1; 1 0; 1 0") }, ["the list has each solution once"]],
    [{ solutions: rows("0 1; 1 0"), incomplete: true }, []],
  ])("a result of solve --all with %j", async (change, faults) => {
    for (const float of [false, true])
      expect(failing(await verifyAll({ ...(await solve(several, { all: true, float })), ...change }))).toEqual(faults);
  });

  test("a false unique is found without a list", async () =>
    expect(failing(await verifyAll({ ...(await solve(several)), unique: true }))).toEqual(["unique is right"]));

  test("what cannot be judged is named", async () => {
    expect((await verifyAll({ ...(await check(problem)), lucky: 7 })).notJudged).toEqual([
      "classes",
      "table1",
      "lucky",
    ]);
    expect((await verifyAll({ ...problem, z: ["2/3", "1/3"], p: [1, 1] })).notJudged).toEqual(["p"]);
    expect((await verifyAll({ ...problem, X: "I", w: [5, 5] })).notJudged).toEqual(["w"]);
  });

  test("a w in a script is judged", () => {
    const script = (w) => run(["verify", `M=[2 1;1 2]; q=[-1;-1]; z=[1/3;1/3]; w=${w};`, "--json"]).lines[0];
    expect(["[5;5]", "[0;0]"].map((w) => failing(script(w)))).toEqual([["w is Mz + q"], []]);
  });

  test("the p of a result of check", async () =>
    expect(failing(await verifyAll({ ...(await check(problem)), p: [1, -1] }))).toEqual([
      "p is that of the certificate",
    ]));
});
