// A p of a person's own, through each command and on to an LP solver.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import loadHighs from "highs";
import { application } from "../../scripts/matrices/applications.js";
import { definite, gaussian, hidden, mass } from "../../scripts/matrices/families.js";
import { check, search, verify } from "../../src/index.js";
import { forAll, matrices, rows, run, scratch, sized } from "../support.js";

const path = scratch();
const highs = await loadHighs();
const double = (text) => text.split("/").reduce((a, b) => a / b) * 1;
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

function optimumIn(program, n) {
  const { Status, Columns } = highs.solve(program);
  return Status === "Optimal" ? Array.from({ length: n }, (_, i) => Columns[`z${i + 1}`].Primal) : undefined;
}

function programOf(M, q, p) {
  const terms = (v) => v.map((value, j) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} z${j + 1}`).join(" ");
  return `Minimize\n ${terms(p)}\nSubject To\n${M.map((row, i) => ` ${terms(row)} >= ${-q[i]}\n`).join("")}End\n`;
}

const dominant = (M) => M.map((row, i) => row.with(i, Math.abs(row[i]) + M.length));
const pairs = fc
  .tuple(matrices(2, 8), fc.boolean())
  .chain(([M, isK]) =>
    fc.record({ M: fc.constant(isK ? dominant(M) : M), p: sized(M.length, fc.integer({ min: isK ? 1 : -1, max: 5 })) }),
  );

test("verify, search, check and the inequalities agree, and HiGHS falls for each counterexample", async () => {
  const seen = new Set();
  await forAll(
    pairs,
    async ({ M, p }) => {
      const [judged, found, { givenP }, all] = await Promise.all([
        verify({ M, p }),
        search({ M, p }),
        check({ M, p }),
        search({ M }, { allP: true }),
      ]);
      const works = judged.verdict === "valid";
      expect([found.verdict, givenP.verdict]).toEqual(works ? ["found", "valid"] : ["none", "invalid"]);
      const meets =
        all.verdict === "found" &&
        p.every(
          (_, j) =>
            dot(
              p,
              all.proof.X.map((row) => double(row[j])),
            ) > 1e-9,
        );
      if (meets || all.everyP !== false) expect(meets).toBe(works);
      seen.add(`${works} ${all.everyP} ${judged.onlyOptimum}`);
      expect((await verify(judged.counterexample ?? judged.proof)).verdict).toBe("valid");
      if (!judged.onlyOptimum) return;
      const q = judged.counterexample.q.map(double);
      const z = optimumIn(programOf(M, q, p), p.length);
      expect(Math.max(...z.map((value, i) => Math.min(value, dot(M[i], z) + q[i])))).toBeGreaterThan(1e-4);
    },
    150,
  );
  expect([...seen]).toEqual(
    expect.arrayContaining(["true true undefined", "false true true", "false undefined undefined"]),
  );
});

test("the optimum is the only one if any index allows that", async () => {
  // p is on the edge for column 1, and past it for column 3.
  const result = await search({ M: rows("2 1 0 0; 1 2 0 0; 0 0 2 1; 0 0 1 2"), p: [1, 2, 1, 3] });
  expect(result.onlyOptimum).toBe(true);
  expect((await search({ M: rows("2 1; 1 2"), p: [1, 2] })).onlyOptimum).toBe(false);
});

test("q is in small integers although M is not", async () => {
  const { counterexample, onlyOptimum } = await verify({
    M: [
      [Math.PI, 1],
      [Math.SQRT2, Math.E],
    ],
    p: [1, 9],
  });
  expect([onlyOptimum, counterexample.q.every((value) => /^-?\d\d?$/.test(value))]).toEqual([true, true]);
});

test("a large matrix is judged either way", async () => {
  const { M } = application("half-space", 100, 1);
  const { p } = await check(M);
  expect((await verify({ M, p })).verdict).toBe("valid");
  expect((await verify({ M, p: p.with(44, double(p[44]) / 2) })).onlyOptimum).toBe(true);
});

test("past the readable sizes, a p with negative entries is judged in each of the three ways", async () => {
  const M = hidden(64, 1);
  const { p } = await check(M);
  expect(p.some((value) => value.startsWith("-"))).toBe(true);
  expect((await verify({ M, p })).verdict).toBe("valid");
  const gap = await verify({ M: gaussian(64, 1), p: gaussian(64, 3)[0].map((value) => value + 1) });
  expect([gap.verdict, gap.onlyOptimum]).toEqual(["invalid", true]);
  const { counterexample } = await verify({ M: definite(64, 1), p: gaussian(64, 3)[0].map((value) => value - 1) });
  expect(Math.max(...counterexample.ray.map((value) => value.length))).toBeLessThan(20);
  expect((await verify(counterexample)).verdict).toBe("valid");
});

test("a sparse matrix gets a compact certificate for a given p, but only where that is allowed", async () => {
  const M = mass(15);
  const { p } = await check(M, { compact: true });
  const [judged, found, { givenP }] = [
    await verify({ M, p }, { compact: true }),
    await search({ M, p }, { compact: true }),
    await check({ M, p }, { compact: true }),
  ];
  for (const { proof } of [judged, found, givenP]) {
    expect(proof).toMatchObject({ kind: "compact", p });
    expect((await verify(proof)).verdict).toBe("valid");
  }
  expect((await verify({ M, p })).proof.kind).toBe("definition-5");
  const bad = await verify({ M, p: p.with(112, double(p[112]) / 2) }, { compact: true });
  expect([bad.verdict, (await verify(bad.counterexample)).verdict]).toEqual(["invalid", "valid"]);
  await expect(check(M, { compact: false, strategy: "compact" })).rejects.toThrow("switched off");
});

test("a p is blamed only where it fails by itself", async () => {
  const M = rows("2 1; 1 2");
  expect(await search({ M, X: rows("1 -9; -9 1"), p: [1, 1] })).not.toHaveProperty("counterexample");
  expect(await search({ M, X: rows("2 -1; -1 2"), p: [1, 3] })).toHaveProperty("counterexample");
  expect((await search({ M, q: [-1, -1], p: [1, 3] }, { kind: "theorem-12" })).counterexample.q).toEqual(["-1", "-1"]);
  await expect(search({ M, p: [1, 1] }, { allP: true })).rejects.toThrow("from M alone");
});

test("the command writes the counterexample and its linear program", () => {
  const given = ["[2 1; 1 2]", "--p", "[1 3]"];
  expect(run(["search", ...given, "--out", path("c.json"), "--export-lp", path("c.lp")]).status).toBe(1);
  expect(JSON.parse(readFileSync(path("c.json"), "utf8"))).toMatchObject({ format: "hidden-z/4", z: ["1", "0"] });
  expect(optimumIn(readFileSync(path("c.lp"), "utf8"), 2)).toEqual([1, 0]);
  expect(run(["verify", path("c.json")]).status).toBe(0);
  expect(run(["check", ...given])).toMatchObject({ status: 0, stdout: expect.stringContaining("p does not work") });
});
