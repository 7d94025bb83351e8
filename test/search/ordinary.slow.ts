import fc from "fast-check";
import { gaussian } from "../../scripts/matrices/families.js";
import { bimatrix, ordinary, ORDINARY_NAMES, stiffness } from "../../scripts/matrices/ordinary.js";
import { definiteness } from "../../src/classes/matrix-tests.js";
import { check, read, solve } from "../../src/index.js";
import { context, expectProved, fixture, forAll, matrices, matrix, run, square } from "../support.js";

const slow = async (name) => (await read(fixture(`ill-conditioned/${name}`), { fileName: name })).problem;

test.each(ORDINARY_NAMES)(
  "%s is refuted on a principal submatrix, which alone is not hidden Z either",
  async (name) => {
    const M = ordinary(name, name.includes("bi") ? 289 : 100, 1);
    const result = await check({ M });
    expectProved(result, "not-hidden-z");
    expect([result.proof.format, result.rows]).toEqual(["hidden-z/3", result.proof.tree.cancel]);
    if (result.rows.length > 8) return;
    const part = result.rows.map((i) => result.rows.map((j) => M[i - 1][j - 1]));
    const classical = await check(part, { strategy: "decision" });
    expect([classical.verdict, classical.proof.format]).toEqual(["not-hidden-z", "hidden-z/1"]);
  },
);

test.each([
  ["condex-80.npz", "not-hidden-z"],
  ["gaussian-kernel-80.npz", "not-hidden-z"],
  ["pascal-80.npz", "not-hidden-z"],
  ["vandermonde-30.npz", "not-hidden-z"],
  ["frank-80.npz", "hidden-z"],
  ["moler-80.npz", "hidden-z"],
  ["noisy-murty-30.npz", "hidden-z"],
])("splitting alone decides %s", async (name, verdict) =>
  expectProved(await check(await slow(name), { strategy: "splitting" }), verdict),
);

test("a diagonal similarity does not make a matrix hard", async () => {
  const M = ordinary("factor covariance", 60, 1).map((row, i) => row.map((value, j) => value * 2 ** (4 * (i - j))));
  expectProved(await check(M, { strategy: "splitting" }), "not-hidden-z");
});

test("small matrices with short entries keep proofs that every release verifies", async () =>
  expect((await check(ordinary("Pascal", 6, 1))).proof.format).toBe("hidden-z/1"));

test("a few rows are argued in full, however large M is", () => {
  const { stdout } = run(["check", "-"], { input: JSON.stringify(ordinary("Pascal", 40, 1)) });
  expect(stdout).toContain("y_2 = x_1 + 2x_2 + 3x_3 + 4x_4;");
  expect(stdout).toMatch(/gives y the signs \([-−+0], /);
});

describe("the form z'Mz", () => {
  const formOf = (M) => definiteness(matrix(M), context());
  const path = (n, corner) =>
    square(n, (i, j) => (i !== j ? -Number(Math.abs(i - j) === 1) : i === 0 || i === n - 1 ? corner : 2));

  test("is settled for covariances and Laplacians", async () => {
    expect(await formOf(ordinary("sample covariance", 150, 1))).toBe("definite");
    expect(await formOf(stiffness("quadratic", 31))).toBe("definite");
    expect(await formOf(path(200, 1))).toBe("nonnegative");
    expect(await formOf(path(200, "0.999999"))).toBe("indefinite");
    expect(await formOf(path(200, "1.000001"))).toBe("definite");
    expect(await formOf(gaussian(200, 1).map((row, i) => row.with(i, 10)))).toBe("indefinite");
  });

  test("is told apart at the edge: A'A is never indefinite, and a singular one is once a hair is taken off", () =>
    forAll(fc.tuple(matrices(2, 7), fc.constantFrom(5, 12, 14, 16, 30)), async ([A, digits]) => {
      const gram = square(A.length, (i, j) => A.slice(1).reduce((sum, row) => sum + row[i] * row[j], 0));
      const shifted = (hair) =>
        gram.map((row, i) => row.with(i, `${BigInt(row[i]) * 10n ** BigInt(digits) + hair}e-${digits}`));
      expect(await Promise.all([-1n, 0n, 1n].map((hair) => formOf(shifted(hair))))).toEqual([
        "indefinite",
        "singular",
        "definite",
      ]);
    }));
});

test("bimatrix games are solved from Lemke and Howson's start", async () => {
  for (const problem of [await slow("bimatrix-50.npz"), bimatrix(120, 1), bimatrix(4, 2)])
    expectProved(await solve(problem), "solved");
});

test("a degenerate game is solved too", () =>
  forAll(matrices(4, 12, fc.integer({ min: 1, max: 3 })), async (losses) => {
    const isFirst = (i) => i < losses.length / 2;
    const M = losses.map((row, i) => row.map((loss, j) => (isFirst(i) === isFirst(j) ? 0 : loss)));
    expectProved(await solve({ M, q: M.map(() => -1) }), "solved");
  }));

test("--approximate finds z = max(−M⁻¹q, 0)", async () =>
  expect((await solve(await slow("planted-indefinite-60.npz"), { approximate: true })).verdict).toBe("approximate"));
