// Prints our version of Tables 2 and 3 of Z. Kebbiche (2019), with the paper's counts in brackets, as in
// docs/methods.md. With --times, each count is followed by the median of five runs in milliseconds.
import { readFileSync } from "node:fs";
import { compare, type CompareResult, type Problem } from "../../src/index.js";
import { inProject, median, printHeader, printRow } from "../support.js";

const PAPER = {
  14: [2, 1, 62],
  15: [3, 2, 82],
  16: [2, 1, 50],
  17: [2, 1, 72],
  18: [10, 12, 178],
  20: ["ray", 1, 48],
  21: ["ray", 2, 59],
};

printHeader("Example", "p", "Lemke", "simplex", "Karmarkar");
for (const [number, printed] of Object.entries(PAPER)) {
  const problem = JSON.parse(readFileSync(inProject(`certificates/example-${number}.json`), "utf8")) as Problem;
  const runs: CompareResult[] = [];
  while (runs.length < 5) runs.push(await compare(problem));
  const [{ p = [], methods }] = runs;
  const cells = methods.map(({ outcome, iterations }, k) => {
    const time = `, ${(1000 * median(runs.map((run) => run.methods[k].seconds ?? 0))).toFixed(1)} ms`;
    return `${outcome === "solved" ? iterations : outcome} (${printed[k]})${process.argv.includes("--times") ? time : ""}`;
  });
  const isOnes = p.length > 3 && p.every((entry) => entry === "1");
  printRow(number, isOnes ? "e" : `(${p.join(", ")})`, ...cells);
}
