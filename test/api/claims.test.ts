// verify judges all that it is given, within bounded memory.
import { check, solve, verify as verifyAll } from "../../src/index.js";
import { failing, run } from "../support.js";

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
  ])("a result of solve with %j", async (change, faults) =>
    expect(failing(await verifyAll({ ...(await solve(problem)), ...change }))).toEqual(faults),
  );

  test("the p of a result of check", async () =>
    expect(failing(await verifyAll({ ...(await check(problem)), p: [1, -1] }))).toEqual([
      "p is that of the certificate",
    ]));
});
