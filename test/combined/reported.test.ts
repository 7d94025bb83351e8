// Features that once gave a wrong statement together, each with the right value.
import { readFileSync, writeFileSync } from "node:fs";
import loadHighs from "highs";
import { asDouble } from "../../src/fuzz/judge.js";
import { check, read, search, solve, verify } from "../../src/index.js";
import { certificate, failing, rows, square } from "../core.js";
import { expectProved, run, scratch } from "../support.js";

const path = scratch();
const file = (name) => `test/fixtures/combined/${name}`;
const problem = async (name) => (await read(readFileSync(file(name)))).problem;
const EXAMPLE = { M: rows("1 1; -2 -3"), q: [-1, 6], X: rows("3 -3; -2 3") };

describe("approximate", () => {
  test("with loose bounds is close on the given problem", async () => {
    const { z } = await solve(
      { M: rows("3 1; 1 3"), q: [-1, 0.3], lower: [-1e15, -1e15], upper: [1e15, 1e15] },
      { approximate: true },
    );
    expect(z.map(asDouble)).toEqual([expect.closeTo(33 / 80, 8), expect.closeTo(-19 / 80, 8)]);
    const other = await solve(await problem("big-bound-approximate.json"), { approximate: true });
    expect(other.z.map(asDouble)).toEqual([expect.closeTo(21 / 61, 8), expect.closeTo(-25 / 61, 8)]);
  });

  test("gives no z to a problem that is far from having one", async () =>
    expectProved(
      await solve({ M: rows("0 0; 0 1"), q: [-1, 1], upper: [null, 1e9] }, { approximate: true }),
      "infeasible",
    ));

  test("gives way to an exact z that is far from it", async () =>
    expect((await solve(await problem("near-parallel.json"), { approximate: true })).z).toEqual([
      "3",
      "-2",
      "-5000000003",
      "5000000000",
    ]));

  test("is not said of a z whose residual is 0", async () =>
    expectProved(await solve({ M: [[3]], q: [-4], upper: [1] }, { approximate: true }), "solved"));
});

test("bounds keep the warning that z rests on rounding", async () =>
  expect((await solve(await problem("bounds-lose-warning.json"))).restsOnRounding).toBe(true));

test.each(["theorem-12", "corollary-13"])("%s refuses bounds by name", async (kind) => {
  await expect(search({ M: rows("0 1; 0 1"), q: [-1, 1], upper: [1, 1] }, { kind })).rejects.toThrow("has bounds");
  const { format, ...parts } = (await search({ M: EXAMPLE.M, q: EXAMPLE.q }, { kind })).proof;
  await expect(verify({ ...parts, upper: [1, 1] })).rejects.toThrow("has bounds");
  expect((await verify({ format, ...parts, upper: [1, 1] })).note).toMatch("upper went unused");
});

test("verify holds a result to its verdict", async () => {
  const result = await solve({ M: [[0]], q: [-1] });
  expect(failing(await verify({ ...result, verdict: "unsolvable" }))).toEqual(["the verdict is that of the proof"]);
  const { tree } = result.proof;
  const branched = { ...result.proof, tree: { split: 1, z: tree, w: tree } };
  expect((await verify({ verdict: "unsolvable", proof: branched })).verdict).toBe("invalid");
  expect((await verify(await solve({ M: rows("0 1; 0 1"), q: [-1, 1] }))).verdict).toBe("valid");
});

test("verify says that it took 1e20 for infinite", async () =>
  expect((await verify({ M: [[1]], q: [-1], z: [1], upper: [1e20] })).note).toMatch("taken as infinite"));

describe("a repair", () => {
  test.each([undefined, "hidden-z/1"])("mends a false z in its own file, whose format is %s", async (format) => {
    const { proof } = await verify(EXAMPLE);
    writeFileSync(path("own.json"), JSON.stringify({ ...proof, format, q: EXAMPLE.q, z: [7, 7], w: [1, 1] }));
    expect(run(["verify", path("own.json"), "--repair", "--out", path("own.json")]).status).toBe(0);
    const { M, q, z, w } = JSON.parse(readFileSync(path("own.json"), "utf8"));
    expect((await verify({ M, q, z, w })).verdict).toBe("valid");
  });

  test("keeps the bounds of its own file in force", async () => {
    writeFileSync(path("bounded.json"), JSON.stringify({ ...EXAMPLE, Y: rows("1 0; 0 -4"), upper: [0.5, 0.25] }));
    run(["verify", path("bounded.json"), "--repair", "--out", path("bounded.json")]);
    expect(run(["solve", path("bounded.json"), "--json"]).lines[0].proof.upper).toEqual(["1/2", "1/4"]);
  });

  test("says what it changed in Example 17", async () => {
    const { Y, ...rest } = certificate("example-17");
    const { repaired } = await verify({ ...rest, Y: Y.with(0, Y[0].with(0, "0")) }, { repair: true });
    expect(repaired).toMatchObject({
      route: "kept-X",
      changes: [{ subject: "Y", row: 1, column: 1, from: "0", to: "2" }],
    });
  });
});

test("reduce takes a block that is singular only modulo the first primes, and refuses one that is singular", async () => {
  expect((await check(await problem("reduce-singular.json"), { reduce: true })).about).toMatch("Schur complement");
  const M = square(14, (i, j) => (i === 12 ? j ** 2 + Number(j === 0) + 1 : i === j ? 1 + i * j ** 2 : i * j ** 2));
  const dependent = M.with(
    12,
    M[3].map((entry, j) => entry + M[5][j]),
  );
  await expect(check({ M: dependent, lower: [...Array(13).fill(null), 0] }, { reduce: true })).rejects.toThrow(
    "singular",
  );
});

test("rows come with what the argument needs of the whole M", async () => {
  const { M } = await problem("rows21.json");
  const result = await check(M, { strategy: "splitting" });
  expect((await check(result.rows.map((i) => result.rows.map((j) => M[i - 1][j - 1])))).verdict).toBe("hidden-z");
  expect(result.explanation).toMatch("for the whole M");
});

test("q and bounds beside SciPy's sparse keys are read", () =>
  expect(run(["solve", file("sparse-plus-q.npz"), "--json"]).lines[0].z).toEqual(["1", "0", "1"]));

describe("the library", () => {
  test.each([[[undefined]], [new Array(1)]])("refuses the bound %p", (upper) =>
    expect(solve({ M: [[1]], q: [-1], upper })).rejects.toThrow("write null for no bound"),
  );

  test("shares no array within a result", async () => {
    const { proof, p, table1 } = await check(rows("2 -1; -1 2"));
    expect([proof.M === proof.Y, proof.M[0] === proof.Y[0], p === table1[0].p]).toEqual([false, false, false]);
  });

  test("reads its arguments before it waits", async () => {
    const [input, options] = [{ ...EXAMPLE, z: [1, 0] }, { repair: false }];
    const pending = verify(input, options);
    [input.z[0], options.repair] = [5, true];
    expect(await pending).toEqual(await verify({ ...EXAMPLE, z: [1, 0] }));
  });
});

describe("the command", () => {
  test.each(["1e30", "1e-30"])("exports a program that HiGHS solves, with a q of %s", async (size) => {
    run(["solve", "[2 -1; -1 2]", "--q", `[-${size} -${size}]`, "--export-lp", path("far.lp")]);
    const text = readFileSync(path("far.lp"), "utf8");
    const { Columns } = (await loadHighs()).solve(text);
    expect(
      [Columns.x1.Primal, Columns.x2.Primal].map((x) => (x * Number(/z = (\S+) \* x/.exec(text)[1])) / Number(size)),
    ).toEqual([expect.closeTo(1), expect.closeTo(1)]);
  });

  test("takes help as a file name", () => {
    expect(run(["check", "[1]", "--out", "help"], { cwd: path() }).stdout).toMatch("is hidden Z");
    expect(JSON.parse(readFileSync(path("help"), "utf8")).kind).toBe("definition-5");
  });

  test("takes a literal that begins with a minus sign", () =>
    expect(run(["check", "-[2 -1; -1 2]", "--json"]).lines[0].proof.M).toEqual(rows("-2 1; 1 -2")));

  test("keeps the last of a repeated flag, and says so", () => {
    const { lines, stderr } = run(["solve", "[1]", "--q", "[-1]", "--q=[-2]", "--json"]);
    expect([lines[0].z, stderr]).toEqual([["2"], "hidden-z: --q is given more than once; only the last counts\n"]);
  });
});

test("LaTeX's text with nothing but spacing is spacing", async () =>
  expect((await read(String.raw`M=\begin{pmatrix} \text{ }3 & -3 \\ -2 & \text{ \ }3\end{pmatrix}`)).problem.M).toEqual(
    rows("3 -3; -2 3"),
  ));
