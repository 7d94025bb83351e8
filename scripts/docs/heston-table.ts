// npx tsx scripts/docs/heston-table.ts. Where Heston's matrix is hidden Z, and for each yes the time of min p'z in HiGHS.
import { lcpOf, parseProblem } from "../../src/api/input/problem.js";
import { check } from "../../src/index.js";
import { readVector } from "../../src/proof/read.js";
import { lpFile } from "../../src/report/program-file.js";
import { loadHighs } from "../bench/baselines.js";
import { option } from "../matrices/applications.js";
import { printHeader, printRow } from "../support.js";

const SIDES = [30, 50, 100];
const highs = await loadHighs();

async function cell(side: number, step: number): Promise<string> {
  const problem = option(side ** 2, step);
  const result = await check(problem.M, { compact: true, timeLimit: 60 });
  if (result.verdict !== "hidden-z") return result.verdict === "undecided" ? "undecided" : "no";
  const program = lpFile(lcpOf(parseProblem(problem)), readVector(result.p, "p", result.size));
  const start = performance.now();
  const { Status } = highs.solve(program);
  return `yes; ${Status === "Optimal" ? `${((performance.now() - start) / 1000).toPrecision(2)} s` : Status}`;
}

printHeader("time step", ...SIDES.map((side) => `${side} × ${side}`));
for (const step of [0.001, 0.01]) {
  const cells = [];
  for (const side of SIDES) cells.push(await cell(side, step));
  printRow(String(step), ...cells);
}
