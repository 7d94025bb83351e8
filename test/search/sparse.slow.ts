// Compact certificates, and the sparse no.
import { writeFileSync } from "node:fs";
import loadHighs from "highs";
import { basket, mass } from "../../scripts/matrices/families.js";
import { check, search, solve, verify } from "../../src/index.js";
import { expectProved, forAll, matrices, run, scratch } from "../support.js";

const path = scratch();

test("every compact document expands into a certificate with the same p", async () => {
  let count = 0;
  await forAll(matrices(2, 6), async (drawn) => {
    const M = drawn.map((row, i) => row.with(i, Math.abs(row[i]) + 4));
    const result = await check(M, { strategy: "compact" });
    if (result.verdict !== "undecided") expect((await check(M)).verdict).toBe(result.verdict);
    if (result.verdict !== "hidden-z") return;
    count++;
    const whole = await search({ M, p: result.proof.p });
    expect([result.proof.kind, whole.proof.kind, whole.p]).toEqual(["compact", "definition-5", result.p]);
    expect((await verify(whole)).verdict).toBe("valid");
  });
  expect(count).toBeGreaterThan(50);
});

test("the library gives the new kind only when it is asked to", async () => {
  const M = mass(15);
  const [plain, compact] = [await check(M), await check(M, { compact: true })];
  expect([plain.proof.kind, compact.proof.kind, compact.classes.hiddenK]).toEqual(["definition-5", "compact", "yes"]);
  expectProved(compact, "hidden-z");
});

test("its p makes HiGHS solve the problem, and solve and verify take the document", async () => {
  const M = basket(16);
  const q = Array.from({ length: M.size }, (_, i) => ((i * 7) % 5) - 2.5);
  const { proof } = await check(M, { compact: true });
  const exact = await solve({ M, q }, { certificate: proof });
  expect([proof.kind, exact.p, exact.uniqueBy]).toEqual(["compact", proof.p, "hidden-k"]);
  writeFileSync(path("lcp.json"), JSON.stringify({ M, q }));
  expect(run(["check", path("lcp.json"), "--compact", "--out", path("proof.json")]).status).toBe(0);
  expect(run(["verify", path("proof.json")]).stdout).toContain("Valid: this compact certificate");
  const program = run([
    "solve",
    path("lcp.json"),
    "--certificate",
    path("proof.json"),
    "--json",
    "--float",
    "--export-lp",
    "/dev/stderr",
  ]);
  const { Columns } = (await loadHighs()).solve(program.stderr);
  JSON.parse(program.stdout).z.forEach((value, i) => expect(Columns[`z${i + 1}`].Primal).toBeCloseTo(value, 5));
});

test("columns that cancel only on many rows refute the mass matrix in three dimensions", async () =>
  expectProved(await check(mass(8, 3), { strategy: "compact" }), "not-hidden-z"));

test("an H-matrix whose weights grow along a flow is seen as one", async () => {
  const side = 60;
  const stencil = [
    [0, 4],
    [-1, -2.5],
    [1, 0.36],
    [-side, -2.5],
    [side, 0.36],
  ];
  const entries = Array.from({ length: side ** 2 }, (_, i) =>
    stencil.flatMap(([step, value]) => {
      const j = i + step;
      return j >= 0 && j < side ** 2 && (Math.abs(step) !== 1 || Math.floor(i / side) === Math.floor(j / side))
        ? [[i + 1, j + 1, value]]
        : [];
    }),
  ).flat();
  expect((await check({ size: side ** 2, entries })).proof.kind).toBe("h-matrix");
});
