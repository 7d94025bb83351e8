// Answers on doubles, taken to where their reader takes them.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { definite, gaussian, random } from "../../scripts/matrices/families.js";
import { rounded, ROUNDED_FAMILIES } from "../../scripts/matrices/rounded.js";
import { parseRational } from "../../src/exact/numerals.js";
import { check, read, search, solve, verify } from "../../src/index.js";
import { nearestDouble } from "../../src/linear/doubles.js";
import { missOfHighs } from "../highs.js";
import { EITHER_CLASS, expectProved, fixture, forAll, matrix, run, scratch, square } from "../support.js";

const path = scratch();
const double = (text) => nearestDouble(parseRational(text));
const file = (name) => `test/fixtures/rounding/${name}`;
const problemIn = async (name) => (await read(fixture(`rounding/${name}`))).problem;
const times = (M, z) => M.map((row) => row.reduce((sum, entry, j) => sum + entry * z[j], 0));
const largest = (values) => Math.max(...values.map(Math.abs));

function expectUsable(M, { p }) {
  for (const seed of [1, 2, 3, 4, 5]) expect(missOfHighs(M, p.map(double), seed)).toBeLessThan(1e-6);
}

/** USABLE_RUNS asks for a longer survey. */
const RUNS = Number(process.env.USABLE_RUNS ?? 4);

describe.each(ROUNDED_FAMILIES)("%s", (family) => {
  const members = fc.noBias(fc.tuple(fc.integer({ min: 5, max: 60 }), fc.nat(1e6)));

  test("a yes has a p with which plain HiGHS solves the problem", () =>
    forAll(
      fc.noShrink(members),
      async ([n, seed]) => {
        const M = rounded(family, n, seed);
        const result = await check(M);
        expectProved(result, EITHER_CLASS);
        if (result.verdict === "hidden-z") expectUsable(M, result);
        else expect(Number(result.nearMiss.distance)).toBeLessThanOrEqual(1e-6);
      },
      RUNS,
    ));

  test("within 1e-6 there is such a yes, about a matrix that is as near as it says", () =>
    forAll(
      fc.noShrink(members),
      async ([n, seed]) => {
        const M = rounded(family, n, seed);
        const result = await check(M, { within: 1e-6 });
        expectProved(result, "hidden-z");
        expectUsable(M, result);
        const moved = matrix(result.proof.M)
          .toRows()
          .map((row) => row.map(nearestDouble));
        const distance =
          largest(moved.flat().map((value, k) => value - M[Math.floor(k / n)][k % n])) / largest(M.flat());
        expect(distance).toBeLessThanOrEqual(Number(result.distance) && Number(result.distance) + Number.EPSILON);
        expect([Number(result.distance) <= 1e-6, result.restsOnRounding]).toEqual([true, undefined]);
      },
      RUNS,
    ));
});

const longest = ({ X, r, s }) => Math.max(...[...X.flat(), ...r, ...s].map((text) => text.replace(/\D/g, "").length));

test("a well-conditioned 5 × 5 hidden K-matrix has a certificate of at most four digits, and no warning", () =>
  forAll(fc.tuple(fc.constantFrom("K over K", "inverse K"), fc.nat()), async ([family, seed]) => {
    const result = await check(rounded(family, 5, seed));
    expect([longest(result.proof) <= 4, result.restsOnRounding]).toEqual([true, undefined]);
  }));

describe.each(["huge-p.npy", "huge-p-laplacian.npy", "tiny-p.json", "ten-digits.npy"])("%s", (name) => {
  test.each(["auto", "alternation", "decision"])(
    "gets a short certificate and a moderate p by %s",
    async (strategy) => {
      const { M } = await problemIn(name);
      const result = await check(M, { strategy });
      expectProved(result, "hidden-z");
      expectUsable(
        M.map((row) => row.map(double)),
        result,
      );
      expect([longest(result.proof) <= 3, Math.abs(Math.log10(largest(result.p.map(double)))) < 3]).toEqual([
        true,
        true,
      ]);
      expect((await search(M, { strategy })).p).toEqual(result.p);
    },
  );

  test("gets short r and s for a given X", async () => {
    const { M, X } = (await check(await problemIn(name))).proof;
    for (const { proof } of [await verify({ M, X }), await search({ M, X })]) expect(longest(proof)).toBeLessThan(4);
  });
});

test.each([1e-30, 1e30])("p stays moderate for a matrix times %p", async (factor) => {
  const result = await check(rounded("dealt rows", 8, 3).map((row) => row.map((value) => value * factor)));
  expectProved(result, "hidden-z");
  expect(Math.abs(Math.log10(largest(result.p.map(double))))).toBeLessThanOrEqual(4);
});

test("a large Laplacian with noise gets a p that does not rest on the noise", async () => {
  const M = rounded("rebuilt Laplacian", 90, 1).map((row, i) => row.with(i, row[i] + 1e-12));
  expectUsable(M, await check(M));
});

test("solve uses the good p", async () =>
  expect(await solve(await problemIn("tiny-p.json"))).toMatchObject({ z: ["1", "0", "0"], p: ["1", "1", "1"] }));

describe("what rests on rounding says so", () => {
  test("a yes", async () => {
    expect((await check(await problemIn("yes-by-rounding.json"))).restsOnRounding).toBe(true);
    expect(run(["check", file("yes-by-rounding.json")]).stdout).toContain("This yes rests on rounding");
  });

  test("a huge z, whose matrix is Z and gets no warning itself", async () => {
    const problem = await problemIn("huge-z.json");
    expect([(await solve(problem)).restsOnRounding, (await check(problem)).restsOnRounding]).toEqual([true, undefined]);
  });

  test("but not a huge z that hardly moves with M", async () => {
    const M = square(40, (i, j) => (i === j ? 0.1234567 : i === j + 1 ? -1.234567 : 0));
    const result = await solve({ M, q: M.map(() => -1) });
    expect([double(result.z[39]) > 1e39, result.restsOnRounding]).toEqual([true, undefined]);
  });

  test("a problem that was made from its solution", async () => {
    const hints = [];
    for (let seed = 1; seed <= 30; seed++) {
      const [M, next] = [gaussian(7, seed), random(seed)];
      const q = times(
        M,
        M.map((_, i) => (i % 2) * next()),
      ).map((value) => -value);
      const result = await solve({ M, q });
      if (result.verdict !== "solved") hints.push(Number(result.nearMiss?.miss) < 1e-9);
    }
    expect(new Set(hints)).toEqual(new Set([true]));
  });

  test.each(["dealt-60.npy", "inverse-z-60.npy", "noisy-z.npy"])("the no of %s, with the flag that helps", (name) => {
    const { stdout } = run(["check", file(name)]);
    const [, limit] = /--within\s(\S+)/.exec(stdout);
    expect(run(["check", file(name), "--within", limit]).status).toBe(0);
    expect([stdout.split("\n").length < 25, /\d{17}/.test(stdout)]).toEqual([true, false]);
  });

  test("a matrix that was rounded to five digits", async () => {
    const M = rounded("inverse Z", 8, 1).map((row) => row.map((value) => value.toPrecision(5)));
    const { distance } = (await check(M)).nearMiss;
    expectProved(await check(M, { within: 10 ** Math.ceil(Math.log10(distance)) }), "hidden-z");
  });
});

describe("within", () => {
  test.each([gaussian(6, 1), gaussian(30, 2), definite(30, 1)].map((M) => [M]))(
    "leaves a clear no as it is",
    async (M) => {
      const plain = await check(M);
      expect([plain.verdict, plain.nearMiss]).toEqual(["not-hidden-z", undefined]);
      expect(await check(M, { within: 1e-6 })).toMatchObject({ verdict: "not-hidden-z", proof: { M: plain.proof.M } });
    },
  );

  test("does not offer a neighbour whose p is nearly 0", async () => {
    const M = (await problemIn("yes-by-rounding.json")).M.map((row) => row.map((text) => Math.round(double(text))));
    expectProved(await check(M, { within: 1e-6 }), "not-hidden-z");
  });

  test("sets tiny positive entries to 0 where that will do", async () => {
    const { M } = await problemIn("noisy-z.npy");
    const expected = M.map((row, i) => row.map((text, j) => (i !== j && double(text) > 0 ? "0" : text)));
    expect((await check(M, { within: "1e-12" })).proof.M).toEqual(expected);
    expect((await check(M, { within: "1e-17" })).verdict).toBe("not-hidden-z");
  });

  test("does not move a matrix that will do", async () => {
    for (const M of [
      [
        [1, 1],
        [-2, -3],
      ],
      (await problemIn("huge-p-laplacian.npy")).M,
    ])
      expect(await check(M, { within: 0.01 })).toMatchObject({ distance: "0", proof: { M: (await check(M)).proof.M } });
  });

  test.each(["text", "json", "latex", "matlab", "python"])("is the first thing that %s says", (format) => {
    const { stdout } = run(["check", file("noisy-z.npy"), "--within", "1e-6", "--format", format]);
    expect(stdout.replace(/^% Needs.*/, "").slice(0, 120)).toMatch(
      /M\$? was moved by at most \$?4\.5|^\{"distance":"4\.5e-16"/,
    );
  });

  test("is the first thing in the files that are written", () => {
    run(["check", file("noisy-z.npy"), "--within", "1e-6", "--out", path("near.json"), "--plot", path("near.svg")]);
    expect(readFileSync(path("near.json"), "utf8")).toMatch(/^\{\s+"moved": "M was moved by at most 4\.5e-16/);
    expect(readFileSync(path("near.svg"), "utf8")).toMatch(/<title>M was moved by at most/);
    expect(run(["verify", path("near.json")]).status).toBe(0);
  });

  test.each(["-1", "near"])("refuses %p", (within) => expect(check([[1]], { within })).rejects.toThrow(/within/));
});
