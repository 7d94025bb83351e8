// robust and range on matrices whose answers are known.
import { check, range, robust, solve, verify } from "../../src/index.js";
import { expectProved, rows, square } from "../support.js";

const band = (n, diagonal, beside) => square(n, (i, j) => [diagonal, beside][Math.abs(i - j)] ?? 0);
const K = rows("2 1; 1 2");

test.each([
  ["a Z-matrix", band(5, 1, -3), "one-p", 1],
  // The diagonal falls to the other entries at a third.
  ["[2 1; 1 2]", K, "one-p", 0.33],
  ["[1 2; 2 1]", rows("1 2; 2 1"), "none-hidden-z", 0.33],
  ["[1 3; 3 1], whose no holds at its end", rows("1 3; 3 1"), "none-hidden-z", 0.5],
  ["[3 1; 1 3], whose yes does not", rows("3 1; 1 3"), "one-p", 0.49],
  // (1 − share) / (1 + share) is 0.8·√2 at 6.16%, or its reciprocal.
  ["a matrix whose growth is exactly 1", band(3, 5, 4), "none-hidden-z", 0.061],
  ["a cycle, one of whose columns takes no weight", rows("1 0 -2; 2 1 0; 0 2 1"), "none-hidden-z", 0.33],
  ["a matrix without a guide", rows("1 1; -2 -3"), "one-p", 0.99],
])("the share of %s", async (_, M, verdict, share) => {
  const result = await robust(M);
  expectProved(result, verdict);
  expect(result.share).toBe(share);
  expect((await robust(M, { plusMinus: `${Number((100 * share).toPrecision(2))}%` })).verdict).toBe(verdict);
  expect((await verify(result)).verdict).toBe("valid");
  expect((await verify({ ...result, share: share / 2 })).verdict).toBe("invalid");
});

test.each([
  [rows("1 1; 1 1"), "none-hidden-z"],
  [rows("-1 -1 0; -1 -1 0; 1 1 -1"), "none-hidden-z"],
])("on the boundary the share of %j is 0", async (M, verdict) => {
  const result = await robust(M);
  expectProved(result, verdict);
  expect(result.share).toBe(0);
});

test("only a complete test says that M is on the boundary", async () => {
  expect((await robust(rows("1 1; 1 1"))).onBoundary).toBe(true);
  expect((await robust(rows("-1 -1 0; -1 -1 0; 1 1 -1"))).onBoundary).toBeUndefined();
});

test("a box whose growth is exactly 1 has no common p, although its centre has one", async () => {
  expectProved(await robust(rows("3 1; 1 3"), { plusMinus: 1 }), "no-common-p");
  expectProved(await robust(rows("3 1; 1 3"), { plusMinus: "0.999999999999999999" }), "one-p");
});

test("a given p is kept, or fails for a member", async () => {
  const kept = await robust({ M: K, p: [2, 3] }, { plusMinus: "10%" });
  expectProved(kept, "one-p");
  expect(kept.p).toEqual(["2", "3"]);
  // It needs p_2 / p_1 < 2 · (1 − share) / (1 + share).
  expect((await robust({ M: K, p: [2, 3] })).share).toBe(0.14);
  const { verdict, counterexample } = await robust({ M: K, p: [2, 3] }, { plusMinus: "15%" });
  expect([verdict, counterexample.M]).toEqual(["p-fails", rows("2.3 0.85; 1.15 1.7")]);
  expect((await verify(counterexample)).verdict).toBe("valid");
});

test("the certificate of a box solves the problem of a member, and of no other", async () => {
  const certificate = await robust(K, { plusMinus: "10%" });
  const solved = await solve({ M: rows("2.1 0.9; 1.1 1.9"), q: [-3, -3] }, { certificate });
  expect([solved.z, solved.p]).toEqual([["1", "1"], certificate.p]);
  await expect(solve({ M: rows("3 1; 1 2"), q: [-3, -3] }, { certificate })).rejects.toThrow(
    "M is no member of its box",
  );
});

test("a sparse matrix with a share stays sparse", async () => {
  const entries = Array.from({ length: 999 }, (_, i) => [
    [i + 1, i + 1, 1],
    [i + 1, i + 2, 3],
    [i + 2, i + 1, 3],
  ]).flat();
  const result = await robust({ size: 1000, entries }, { plusMinus: "1%" });
  expectProved(result, "none-hidden-z");
  expect(result.proof.radius.entries).toHaveLength(entries.length);
});

test.each([
  [() => robust(K, { plusMinus: "-1%" }), "the radius cannot be negative"],
  [() => robust(K, { plusMinus: rows("1 1; 1 -1") }), "the radius cannot be negative, but is so in row 2"],
  [() => robust(K, { plusMinus: "a%" }), 'the radius: "a" is not a number'],
  [() => robust(K, { plusMinus: [[1]] }), "the radius is 1 × 1 but M is 2 × 2"],
  [() => range(K, { along: [[1]], from: 0, to: 1 }), "D is 1 × 1 but M is 2 × 2"],
  [() => range(K, { from: 0, to: 1 }), "the D of M + tD is missing"],
  [() => range(K, { along: K, from: 1, to: 1 }), "the range is empty"],
  [() => range(K, { along: K, from: 1 }), "to, the greatest t, is missing"],
  [() => range(K, { along: K, from: 0, to: 1, gap: 0 }), "the gap should be a positive share"],
])("bad input %#", (call, message) => expect(call()).rejects.toThrow(message));

test.each([
  [band(3, 0, 1), Math.SQRT1_2],
  [band(6, 0, 1), 1 / (2 * Math.cos(Math.PI / 7))],
  [square(3, (i, j) => Number(i !== j)), 1],
])("the range along %j changes at %d", async (along, boundary) => {
  const { verdict, intervals } = await range(band(along.length, 1, 0), { along, from: -2, to: 2 });
  expect([verdict, ...intervals.map((each) => each.verdict)]).toEqual([
    "covered",
    "hidden-z",
    "undecided",
    "not-hidden-z",
  ]);
  const [from, to] = [intervals[1].from, intervals[1].to].map(Number);
  expect([from < boundary, boundary <= to, to - from <= 4.000001e-5]).toEqual([true, true, true]);
  for (const { proof } of intervals.flatMap(({ boxes }) => boxes)) expect((await verify(proof)).verdict).toBe("valid");
});

test("a range along the boundary stays undecided, and one that is stopped keeps what it has", async () => {
  const ones = rows("1 1; 1 1");
  expect(await range(ones, { along: ones, from: 0, to: 1 })).toMatchObject({
    verdict: "undecided",
    intervals: [{ verdict: "undecided" }],
  });
  const stop = new AbortController();
  let reports = 0;
  const onProgress = ({ stage }) => stage.startsWith("percent") && ++reports === 4 && stop.abort();
  const { reason, intervals } = await range(K, {
    along: band(2, 0, 1),
    from: -2,
    to: 2,
    signal: stop.signal,
    onProgress,
  });
  expect([reason, intervals[0].verdict]).toEqual(["aborted", "hidden-z"]);
});

test("within says which way it looks, and an exact fraction near the boundary does not rest on rounding", async () => {
  expect((await check(band(3, 1, 0.707), { within: 1e-2 })).note).toMatch(
    /some matrix .* need not hold for all.* robust/,
  );
  expect((await check(band(3, 1, 0.71), { within: 0.1 })).note).toMatch(
    /failed, which does not prove that there is none/,
  );
  const near = await check(band(3, 1, "35355339/50000000"));
  expectProved(near, "hidden-z");
  expect(near.restsOnRounding).toBeUndefined();
});
