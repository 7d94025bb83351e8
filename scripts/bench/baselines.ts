// What a person would do without us: hand the question to a general solver. None gives a checked proof.
import { spawnSync } from "node:child_process";
import highsPackage, { type Highs } from "highs";
import type { Application } from "../matrices/applications.js";
import type { Rows } from "../matrices/families.js";

/** No verdict where the solver gave none in time. */
export interface Timing {
  readonly seconds: number;
  readonly verdict?: string;
}

// The package's types describe its CommonJS build, whose default export sits one level deeper.
export const loadHighs = highsPackage as unknown as () => Promise<Highs>;

const signed = (value: number, name: string): string => `${value < 0 ? "-" : "+"} ${Math.abs(value)} ${name}`;

/** Fact 2 as a mixed-integer program: X and MX are Z, and for each i row i of X or of MX has a sum of 1 or more. */
function mixedIntegerForm(M: Rows): string {
  const indices = [...M.keys()];
  const [bound, big] = [1e3, 1e5];
  const entry = (i: number, j: number): string => M[i].map((value, k) => signed(value, `x${k}_${j}`)).join(" ");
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

export async function highsBaseline(M: Rows, limit: number): Promise<Timing> {
  const highs = await loadHighs();
  return highs.withModel({ format: "lp", data: mixedIntegerForm(M) }, (model) => {
    model.options.set({ output_flag: false, time_limit: limit });
    const start = performance.now();
    const { modelStatus } = model.run();
    const { optimal, infeasible } = highs.constants.modelStatus;
    return {
      seconds: (performance.now() - start) / 1000,
      verdict: modelStatus === optimal ? "hidden-z" : modelStatus === infeasible ? "not-hidden-z" : undefined,
    };
  });
}

export const hasZ3 = (): boolean => spawnSync("z3", ["--version"]).status === 0;

/** Definition 5 as written, in non-linear real arithmetic. */
export function z3Baseline(M: Rows, limit: number): Timing {
  const indices = [...M.keys()];
  const number = (value: number): string => (value < 0 ? `(- ${(-value).toFixed(16)})` : value.toFixed(16));
  const y = (i: number, j: number): string =>
    `(+ 0 ${indices.map((k) => `(* ${number(M[i][k])} x${k}_${j})`).join(" ")})`;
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

/** A call in process is repeated, and its median time counts. */
export const REPEATS = { most: 11, seconds: 3 };

const SICONOS_LEMKE = `
import json, sys, time
import numpy as np, siconos.numerics as sn
problem = json.load(sys.stdin)
M, q = problem["M"], np.array(problem["q"], float)
if isinstance(M, dict):
    entries, M = M["entries"], np.zeros((len(q), len(q)))
    for i, j, value in entries: M[i - 1, j - 1] += value
M, times = np.array(M, float), []
options = sn.SolverOptions(sn.SICONOS_LCP_LEMKE)
options.iparam[sn.SICONOS_IPARAM_MAX_ITER] = 100 * len(q)
while len(times) < ${REPEATS.most} and sum(times) < ${REPEATS.seconds}:
    z, w = np.zeros(len(q)), np.zeros(len(q))
    start = time.perf_counter()
    info = sn.linearComplementarity_driver(sn.LCP(M, q), z, w, options)
    times.append(time.perf_counter() - start)
seconds = sorted(times)[len(times) // 2]
solved = info == 0 and abs(np.minimum(z, M @ z + q)).max() <= 1e-8 * abs(q).max()
print("\\n" + json.dumps({"seconds": seconds, "verdict": "solved" if solved else "failed"}))
`;

/** Debian's package serves the system's Python, which need not be the first on the path. */
export const siconosPython = ["python3", "/usr/bin/python3"].find(
  (each) => spawnSync(each, ["-c", "import siconos.numerics"]).status === 0,
);

/** Siconos' Lemke in doubles, the call alone, held to the residual of --approximate. Undefined where it is not installed. */
export function siconosBaseline(problem: Application, limit: number): Timing | undefined {
  if (!siconosPython) return undefined;
  const { stdout, status } = spawnSync(siconosPython, ["-c", SICONOS_LEMKE], {
    input: JSON.stringify(problem),
    encoding: "utf8",
    timeout: 1000 * limit,
  });
  return status === 0 ? (JSON.parse(stdout.trim().split("\n").at(-1) ?? "") as Timing) : { seconds: limit };
}
