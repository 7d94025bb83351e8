import type { Basis, Highs } from "highs";
import { InputError } from "../exact/input-error.js";
import { OPTIMALITY } from "../tolerances.js";
import { type Engine, type Guess, pivotLimit } from "./program.js";

/** HiGHS cannot be interrupted, so it runs in slices of about this much work, each resuming from the last basis. */
const SLICE = 1e9;
/** The work of one of its pivots, for each entry and each variable. */
const PIVOT_WORK = 10;

/** Taking in a program and factorising its basis costs as much as this many pivots. */
const PIVOTS_A_START = 50;
const DEVEX = 1;

let runtime: Promise<Highs | undefined> | undefined;

/** Programs on one matrix start from the basis of the last. */
const warmStart = (): { basis?: Basis } => ({});

/** A bundle for a browser leaves the package out, and one for Node may lack its WebAssembly file. */
async function load(): Promise<Highs | undefined> {
  try {
    // The package's types describe its CommonJS build, whose default export sits one level deeper.
    const { default: start } = (await import("highs")) as unknown as { default: () => Promise<Highs> };
    return await start();
  } catch {
    return undefined;
  }
}

export const hasHighs = async (): Promise<boolean> => (await (runtime ??= load())) !== undefined;

export const highsEngine: Engine = async ({ A, sense, bound, cost, isCold }, { budget, warmStarts: starts }) => {
  const highs = await (runtime ??= load());
  if (!highs)
    throw new InputError(
      "the engine highs could not be loaded; in a bundle for Node, leave the package highs external",
    );
  const { height, width, start, index, value } = A;
  const lower = bound.map((limit, v) => (sense[v] === ">=" || sense[v] === "=" ? limit : -highs.infinity));
  const upper = bound.map((limit, v) => (sense[v] === "<=" || sense[v] === "=" ? limit : highs.infinity));
  const colCost = cost.slice(0, width);
  for (let i = 0; i < height; i++) {
    for (let k = start[i]; k < start[i + 1]; k++) colCost[index[k]] += cost[width + i] * value[k];
  }
  const model = highs.createModel();
  try {
    // Presolve calls some unbounded programs infeasible, and leaves no basis when it ends a run.
    model.options.set({
      output_flag: false,
      presolve: "off",
      primal_feasibility_tolerance: OPTIMALITY,
      dual_feasibility_tolerance: OPTIMALITY,
    });
    model.passModel({
      numCols: width,
      numRows: height,
      colCost,
      colLower: lower.subarray(0, width),
      colUpper: upper.subarray(0, width),
      rowLower: lower.subarray(width),
      rowUpper: upper.subarray(width),
      matrix: { format: "csr", numRows: height, numCols: width, starts: start, indices: index, values: value },
    });
    const last = starts.of(A, warmStart);
    if (last.basis && !isCold) {
      model.setBasis(last.basis);
      // Exact steepest-edge weights for a given basis take a solve for each row, which is far more than its pivots do.
      model.options.set({ simplex_dual_edge_weight_strategy: DEVEX });
    }
    const { optimal, infeasible, unbounded, timeLimit, iterationLimit } = highs.constants.modelStatus;
    const statuses: Record<number, Guess["status"]> = {
      [optimal]: "optimal",
      [infeasible]: "infeasible",
      [unbounded]: "unbounded",
    };
    let code: number;
    const pivotWork = PIVOT_WORK * (value.length + bound.length);
    let pivots = 0;
    do {
      await budget.checkpoint();
      model.zeroAllClocks();
      model.options.set({
        simplex_iteration_limit: Math.max(100, Math.round(SLICE / pivotWork)),
        time_limit: Math.max(0.001, Math.min(budget.secondsLeft + 0.01, 1e9)),
      });
      try {
        code = model.run().modelStatus;
      } catch {
        // Numerical trouble inside HiGHS only costs us its guess.
        return { status: "failed", point: bound, pivots: 0 };
      }
      const done = Math.max(1, Number(model.info.get("simplex_iteration_count")));
      budget.charge((done + PIVOTS_A_START) * pivotWork);
      pivots += done;
    } while (code === timeLimit || (code === iterationLimit && pivots < pivotLimit(A)));
    const { colValue, rowValue } = model.getSolution();
    const { colStatus, rowStatus } = model.getBasis();
    const basis = [...colStatus, ...rowStatus].flatMap((status, v) =>
      status === highs.constants.basisStatus.basic ? [v] : [],
    );
    if (basis.length === height) last.basis = { colStatus, rowStatus };
    return {
      status: statuses[code] ?? "failed",
      point: Float64Array.from([...colValue, ...rowValue]),
      basis: basis.length === height ? basis : undefined,
      pivots: 0,
    };
  } finally {
    model.dispose();
  }
};
