// LaTeX is compiled for an A4 page at each of the standard sizes of type. An overfull box fails.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { feasibleQ, gaussian, hidden, random, ring } from "../../scripts/matrices/families.js";
import { rounded } from "../../scripts/matrices/rounded.js";
import { reportLatex } from "../../src/report/latex/result.js";
import { certificate, report, scratch, square, testWith } from "../support.js";

const path = scratch();

function complaints(source, size) {
  writeFileSync(
    path("all.tex"),
    `\\documentclass[a4paper,${size}pt]{article}\\usepackage{amsmath}\\begin{document}\n${source}\n\\end{document}`,
  );
  const { stdout } = spawnSync("pdflatex", ["-interaction=nonstopmode", "all.tex"], { cwd: path(), encoding: "utf8" });
  return [...stdout.matchAll(/^(Overfull|!).*/gm)].map(([line]) => line);
}

const NAMES = ["α − β ≤ Ω", "矩阵 ①, матрица 😀", "Müller’s façade, Łódź, Dvořák ø", "x".repeat(300), "矩".repeat(60)];
const NINES = square(3, (i, j) => (i === j ? 1 : 0.9));
const CYCLIC = square(3, (i, j) => [1, 2, 0][(j + 3 - i) % 3]);

function zMatrices() {
  const next = random(1);
  const entries = [
    () => "-1",
    () => "-22/7",
    () => `-${next().toFixed(9)}`,
    () => "-1.25e-30",
    () => `-${next()}e-200`,
  ];
  return [1, 2, 4, 7, 10, 11, 23, 40].flatMap((n) => entries.map((entry) => square(n, entry)));
}

testWith("pdflatex")("everything fits", async () => {
  const solving = (M) => report("solve", { M, q: feasibleQ(M, 1) });
  const results = await Promise.all([
    ...[NINES, CYCLIC, ring(6, 1), ring(12, 1), gaussian(4, 1), ...zMatrices()].map((M) => report("check", M)),
    ...[3, 5, 12, 40, 41].flatMap((n) => [report("check", hidden(n, 1)), solving(hidden(n, 1))]),
    ...["inverse Z", "noisy Z"].flatMap((family) =>
      [{}, { within: 1e-6 }].map((options) => report("check", rounded(family, 6, 1), options)),
    ),
    ...NAMES.map((name) => report("check", { name, M: NINES })),
    report("verify", certificate("example-21")),
    report("verify", { M: hidden(5, 1), X: hidden(5, 2), Y: hidden(5, 3), r: "e", s: "e" }),
    report("solve", { M: [[-1]], q: [-1] }),
  ]);
  const source = results.map((result) => reportLatex(result)).join("\n\n");
  for (const size of [10, 11, 12]) expect(complaints(source, size)).toEqual([]);
});

testWith("pdflatex")("a line that is too long is noticed", () =>
  expect(complaints(`\\[ ${"1".repeat(80)} \\]`, 10)).toEqual([expect.stringMatching(/^Overfull/)]),
);

test("a no proves its lemma, or else points to the document", async () => {
  const [short, long] = await Promise.all(
    [CYCLIC, rounded("noisy Z", 6, 1)].map(async (M) => reportLatex(await report("check", M))),
  );
  expect([short.includes("Proof of the lemma"), short.includes("proof.json")]).toEqual([true, false]);
  expect([long.includes("Lemma"), long.includes("hidden-z verify proof.json")]).toEqual([false, true]);
});
