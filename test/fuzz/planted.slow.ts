// Our own score: the fuzzer must find each planted fault, and pass each sound solver.
import { readFileSync } from "node:fs";
import { fuzz } from "../../src/index.js";
import { PLANTED } from "./doubles.js";

/** Faults that some of the five seeds miss. */
const MISSED = {
  "an active-set method": ["all wrong indices exchanged at once"],
  "the simplex method": ["ties within 1e-3"],
};

const seeds = (count) => Array.from({ length: count }, (_, k) => k + 1);

async function failures(solver, options, count) {
  let failed = 0;
  for (const seed of seeds(count)) failed += Number((await fuzz(solver, { ...options, seed })).verdict === "failed");
  return failed;
}

describe.each(Object.entries(PLANTED))("%s", (name, [solver, options, faults]) => {
  test("is passed while it is sound", async () =>
    expect(await failures(solver(), { ...options, hard: true }, name === "Lemke's method" ? 20 : 5)).toBe(0));

  test("has its faults found on five seeds of five, and the manual has the score", async () => {
    const found = { plain: [], hard: [] };
    for (const [fault, flaw] of Object.entries(faults)) {
      for (const mode of ["plain", "hard"]) {
        const count = await failures(solver(flaw), { ...options, hard: mode === "hard" }, 5);
        if (count === 5) found[mode].push(fault);
      }
    }
    expect(Object.keys(faults).filter((fault) => !found.hard.includes(fault))).toEqual(MISSED[name] ?? []);
    const row = new RegExp(
      `\\| ${name} +\\|[^|]+\\| ${Object.keys(faults).length} +\\| ${found.plain.length} +\\| ${found.hard.length} +\\|`,
    );
    expect(readFileSync("docs/fuzzing.md", "utf8")).toMatch(row);
  }, 600_000);
});
