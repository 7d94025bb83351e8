// Theorem 10: with a certificate, every optimum of min p'z over F(q, M) solves the problem.
import { fromDouble } from "../exact/doubles.js";
import { linearSolver, submatrix } from "../exact/linear-system.js";
import { isZ } from "../exact/matrix.js";
import { parseRational } from "../exact/numerals.js";
import { less, min, multiply, negate, type Rational } from "../exact/rational.js";
import { maxNorm, range, zeros, type Vector } from "../exact/vector.js";
import { farkasY, isFeasible, overFeasibleSet, slackAt, type Lcp } from "../lp/feasible-set.js";
import { finish, guess, optimise } from "../lp/optimise.js";
import type { Context, Program } from "../lp/program.js";
import { roundedPoint } from "../lp/rounding.js";
import { product, scaledProgram } from "../lp/scaling.js";
import { objective } from "../proof/certificates.js";
import type { Certificate } from "../proof/documents.js";
import { testK } from "../search/k-matrix.js";
import { APPROXIMATE, FINE_GRID } from "../tolerances.js";
import { activeSet } from "./active-set.js";

export type LpAnswer = { readonly route: "linear-program" | "active-set" } & (
  { readonly z: Vector; readonly residual?: Rational } | { readonly y: Vector }
);

/** Up to this size javascript-lp-solver is the automatic engine; it is reliable here and loads no WebAssembly. */
const SMALL = 12;
/** Past this size the answer may be approximate. */
const LARGE = 1000;
/** What we spend on an exact answer to a large problem unasked: fill in the factors, and bits in all of z. */
const AFFORDABLE = { factorEntriesPerEntry: 8, bits: 1e7 };

/** max |min(z_i, w_i)|, which is 0 exactly at a solution. */
function residualAt(lcp: Lcp, z: Vector): Rational {
  return maxNorm(slackAt(lcp, z).map((w, i) => min(z[i], w)));
}

function cheaplyExact(lcp: Lcp, support: readonly number[], { budget }: Context): Vector | undefined {
  const { M, q } = lcp;
  const limits = {
    primes: 1,
    factorEntries: AFFORDABLE.factorEntriesPerEntry * M.nonZeros,
    bits: Math.max(100, AFFORDABLE.bits / q.length),
  };
  const x = linearSolver(submatrix(M, support, support), budget.check, limits)?.(support.map((i) => negate(q[i])));
  const z = zeros(q.length);
  x?.forEach((value, at) => (z[support[at]] = value));
  return x && isFeasible(lcp, z) ? z : undefined;
}

/** An approximate z is offered only where a solution is proved to exist: M is P, or F has a checked point. */
async function largeProblem(
  lcp: Lcp,
  certificate: Certificate,
  program: Program,
  exact: boolean,
  context: Context,
): Promise<LpAnswer | undefined> {
  const { M, q } = lcp;
  const scaled = scaledProgram(program);
  const isP = certificate.kind === "h-matrix" || (isZ(M) && (await testK(M, context.budget)).isK);
  if (!isP && (exact || !(await roundedPoint(program, (z) => isFeasible(lcp, z) || undefined, [FINE_GRID], context))))
    return undefined;
  const route = isP && context.engine === "auto" ? "active-set" : "linear-program";
  const scaledQ = scaled.bound.subarray(q.length).map((value) => -value);
  const point =
    route === "active-set" ? await activeSet(scaled.A, scaledQ, context.budget) : (await guess(scaled, context)).point;
  const Mz = product(scaled.A, point);
  const inSupport = (i: number): boolean => point[i] > Math.abs(Mz[i] + scaledQ[i]);
  const doubles = scaled.unscale(point);
  if (!exact && doubles.every(Number.isFinite)) {
    const short = cheaplyExact(lcp, range(q.length).filter(inSupport), context);
    if (short) return { route, z: short };
    const z = doubles.map((value) => parseRational(String(Math.max(0, value))));
    const residual = residualAt(lcp, z);
    if (less(residual, multiply(fromDouble(APPROXIMATE), maxNorm(q)))) return { route, z, residual };
  }
  const outcome = await finish(
    program,
    { basis: range(q.length).map((i) => (inSupport(i) ? i : q.length + i)) },
    context,
  );
  return outcome.status === "optimal" ? { route, z: outcome.point.slice(0, q.length) } : undefined;
}

export async function byLinearProgram(
  lcp: Lcp,
  certificate: Certificate,
  exact: boolean,
  context: Context,
): Promise<LpAnswer & { readonly p: Vector }> {
  const n = lcp.q.length;
  context.budget.report("solving the linear program");
  const p = objective(certificate);
  const program = overFeasibleSet(lcp, p);
  const large = n > LARGE ? await largeProblem(lcp, certificate, program, exact, context) : undefined;
  if (large) return { ...large, p };
  const engine = context.engine === "auto" && n <= SMALL ? "javascript-lp-solver" : context.engine;
  const outcome = await optimise(program, { ...context, engine });
  const route = "linear-program";
  return outcome.status === "infeasible"
    ? { route, p, y: farkasY(outcome.farkas) }
    : { route, p, z: outcome.point.slice(0, n) };
}
