// What a person would do without us: hand the question to a general solver. Neither gives a checked proof.
import { spawnSync } from "node:child_process";
import loadHighs from "highs";

const signed = (value, name) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} ${name}`;

/** Fact 2 as a mixed-integer program: X and MX are Z, and for each i row i of X or of MX has a sum of 1 or more. */
function mixedIntegerForm(M) {
  const indices = [...M.keys()];
  const [bound, big] = [1e3, 1e5];
  const entry = (i, j) => M[i].map((value, k) => signed(value, `x${k}_${j}`)).join(" ");
  const rows = indices.flatMap((i) => [
    ...indices.filter((j) => j !== i).map((j) => `${entry(i, j)} <= 0`),
    `${indices.map((j) => `+ x${i}_${j}`).join(" ")} - u${i} = 0`,
    `u${i} - ${big} b${i} >= ${1 - big}`,
    `${M[i].map((value, k) => signed(value, `u${k}`)).join(" ")} + ${big} b${i} >= 1`,
  ]);
  const bounds = indices.flatMap((i) => [
    `u${i} free`,
    ...indices.map((j) => `${-bound} <= x${i}_${j} <= ${i === j ? bound : 0}`),
  ]);
  return [
    "Minimize",
    "0 u0",
    "Subject To",
    ...rows,
    "Bounds",
    ...bounds,
    "Binary",
    ...indices.map((i) => `b${i}`),
    "End",
  ].join("\n");
}

export async function highsBaseline(M, limit) {
  const highs = await loadHighs();
  return highs.withModel({ format: "lp", data: mixedIntegerForm(M) }, (model) => {
    model.options.set({ output_flag: false, time_limit: limit });
    const start = performance.now();
    const { modelStatus } = model.run();
    const { optimal, infeasible } = highs.constants.modelStatus;
    return {
      seconds: (performance.now() - start) / 1000,
      verdict: { [optimal]: "hidden-z", [infeasible]: "not-hidden-z" }[modelStatus],
    };
  });
}

export const hasZ3 = () => spawnSync("z3", ["--version"]).status === 0;

/** Definition 5 as written, in non-linear real arithmetic. */
export function z3Baseline(M, limit) {
  const indices = [...M.keys()];
  const number = (value) => (value < 0 ? `(- ${(-value).toFixed(16)})` : value.toFixed(16));
  const y = (i, j) => `(+ 0 ${indices.map((k) => `(* ${number(M[i][k])} x${k}_${j})`).join(" ")})`;
  const names = indices.flatMap((i) => [`r${i}`, `s${i}`, ...indices.map((j) => `x${i}_${j}`)]);
  const claims = indices.flatMap((j) => [
    `(>= r${j} 0)`,
    `(>= s${j} 0)`,
    ...indices.filter((i) => i !== j).flatMap((i) => [`(<= x${i}_${j} 0)`, `(<= ${y(i, j)} 0)`]),
    `(> (+ ${indices.map((i) => `(* r${i} x${i}_${j}) (* s${i} ${y(i, j)})`).join(" ")}) 0)`,
  ]);
  const input = [
    ...names.map((name) => `(declare-const ${name} Real)`),
    ...claims.map((claim) => `(assert ${claim})`),
    "(check-sat)",
  ].join("\n");
  const start = performance.now();
  const { stdout } = spawnSync("z3", ["-in", `-T:${limit}`], { input, encoding: "utf8" });
  return {
    seconds: (performance.now() - start) / 1000,
    verdict: { sat: "hidden-z", unsat: "not-hidden-z" }[stdout.trim()],
  };
}
