// The verdict on a box, held against its members.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { bandedH, mass, random } from "../../scripts/matrices/families.js";
import { parseRational } from "../../src/exact/numerals.js";
import { check, robust, verify } from "../../src/index.js";
import { nearestDouble } from "../../src/linear/doubles.js";
import { highs, missOfHighs } from "../highs.js";
import { expectProved, forAll, run, scratch, sized, square } from "../support.js";

const path = scratch();
const entry = fc.integer({ min: -30, max: 30 });
const boxes = fc
  .record({ n: fc.integer({ min: 2, max: 3 }), lift: fc.constantFrom(0, 30, 50), seed: fc.nat() })
  .chain(({ n, lift, seed }) =>
    fc.record({
      M: sized(n, sized(n, entry)).map((M) => square(n, (i, j) => M[i][j] + lift * Number(i === j))),
      radius: sized(n, sized(n, fc.constantFrom(0, 0, 1, 2, 8))),
      seed: fc.constant(seed),
    }),
  );

const memberAt = ({ M, radius }, place) => square(M.length, (i, j) => M[i][j] + radius[i][j] * place(i, j));

function cornersOf(box) {
  const n = box.M.length;
  const all = Array.from({ length: 2 ** (n * n) }, (_, bits) =>
    memberAt(box, (i, j) => 2 * ((bits >> (i * n + j)) & 1) - 1),
  );
  return [...new Map(all.map((corner) => [String(corner), corner])).values()];
}

/** By HiGHS: is there one Z-matrix X with e'X ≥ e', up to a scaling of its rows, that every corner takes to a Z-matrix? */
function hasCommonKMatrix(corners) {
  const indices = [...corners[0].keys()];
  const term = (value, name) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} ${name}`;
  // A Z-matrix is K just when, with its columns scaled, each of its rows has a positive sum.
  const sums = indices.map((i) => `${indices.map((j) => `+ x${i}_${j}`).join(" ")} >= 1`);
  const signs = corners.flatMap((A) =>
    indices.flatMap((j) =>
      indices.filter((i) => i !== j).map((i) => `${A[i].map((value, k) => term(value, `x${k}_${j}`)).join(" ")} <= 0`),
    ),
  );
  const bounds = indices.flatMap((i) => indices.map((j) => (i === j ? `x${i}_${j} >= 0` : `-inf <= x${i}_${j} <= 0`)));
  const program = ["Minimize", "0 x0_0", "Subject To", ...sums, ...new Set(signs), "Bounds", ...bounds, "End"].join(
    "\n",
  );
  return highs.solve(program).Status === "Optimal";
}

test("the verdict on a small box agrees with its corners and its other members", async () => {
  const seen = { "one-p": 0, "no-common-p": 0, "none-hidden-z": 0, undecided: 0 };
  await forAll(
    boxes,
    async (box) => {
      const result = await robust(box.M, { plusMinus: box.radius });
      const hasGuide = (await check(memberAt(box, () => 1))).classes.semipositive === "yes";
      seen[result.verdict]++;
      if (result.verdict === "undecided") return expect(hasGuide).toBe(false);
      expectProved(result, Object.keys(seen));
      const [corners, next] = [cornersOf(box), random(box.seed)];
      const members = [...corners, ...[1, 2, 3].map(() => memberAt(box, () => Math.round(16 * next() - 8) / 8))];
      if (hasGuide) expect(hasCommonKMatrix(corners)).toBe(result.verdict === "one-p");
      if (result.verdict === "one-p")
        for (const M of members) expect((await verify({ M, p: result.p })).verdict).toBe("valid");
      if (result.verdict === "none-hidden-z")
        for (const M of members) expect((await check(M)).verdict).toBe("not-hidden-z");
    },
    200,
  );
  expect(Math.min(seen["one-p"], seen["no-common-p"], seen["none-hidden-z"])).toBeGreaterThanOrEqual(10);
  expect(seen.undecided).toBeLessThanOrEqual(4);
}, 300_000);

const dense = ({ size, entries }) => {
  const M = square(size, () => 0);
  for (const [i, j, value] of entries) M[i - 1][j - 1] += value;
  return M;
};

test.each([
  ["a mass matrix", dense(mass(5))],
  ["a banded H-matrix in small units", dense(bandedH(20, 1)).map((row) => row.map((value) => 1e-3 * value))],
  ["a harmonic Toeplitz matrix", square(30, (i, j) => 1 / (1 + Math.abs(i - j)))],
  ["a Brownian covariance", square(12, (i, j) => 1 + Math.min(i, j))],
])("with the p for the widest box around %s, HiGHS solves resampled members", async (_, M) => {
  const { p, share } = await robust(M);
  const costs = p.map((text) => nearestDouble(parseRational(text)));
  expect([share > 0, Math.max(...costs) >= 1, Math.max(...costs) <= 1e4]).toEqual([true, true, true]);
  for (let seed = 1; seed <= 10; seed++) {
    const next = random(100 + seed);
    const member = M.map((row) =>
      row.map((value) => value * (1 + share * (seed % 2 ? 2 * next() - 1 : Math.sign(next() - 0.5)))),
    );
    expect(missOfHighs(member, costs, seed)).toBeLessThan(1e-6);
  }
});

test("the exit codes of robust, with a radius in each of its forms", () => {
  const status = (M, ...flags) => run(["robust", M, ...flags]).status;
  expect(["10%", "0.2", "[0 0.5; 0.5 0]", "50%", "1"].map((R) => status("[2 1; 1 2]", "--plus-minus", R))).toEqual([
    0, 0, 0, 1, 1,
  ]);
  expect([
    status("[1 2; 2 1]"),
    status("[2 1; 1 2]", "--p", "[1 3]"),
    status("[2 1; 1 2]", "--plus-minus", "-1"),
  ]).toEqual([1, 1, 2]);
  const [{ proof }] = run([
    "robust",
    "M = [2 1; 0 2]; R = [0 0.5; 0 0]",
    "--plus-minus",
    "R",
    "--transpose",
    "--json",
  ]).lines;
  expect([proof.M, proof.radius]).toEqual([
    [
      ["2", "0"],
      ["1", "2"],
    ],
    [
      ["0", "0"],
      ["1/2", "0"],
    ],
  ]);
});

test("range writes proofs for verify, a picture and a table", () => {
  const line = ["range", "[1 0; 0 1]", "--along", "[0 1; 1 0]", "--from", "-2", "--to", "2", "--gap", "0.01"];
  const { status, stdout } = run([...line, "--out", path("boxes.json"), "--plot", path("line.svg"), "--format", "csv"]);
  expect([
    status,
    ...stdout
      .trim()
      .split("\n")
      .map((row) => row.split(",").slice(2, 5).join()),
  ]).toEqual([0, "verdict,from,to", "hidden-z,-2,0.98", "undecided,0.98,1", "not-hidden-z,1,2"]);
  expect(run(["verify", path("boxes.json")]).stderr).toMatch(/^\d+ valid\n$/);
  expect(readFileSync(path("line.svg"), "utf8")).toContain("M + tD is hidden Z for -2 ≤ t ≤ 0.98");
});
