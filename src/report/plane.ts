// The geometry of a problem with n = 2, in exact numbers: F and the solutions within a window.
import { Matrix } from "../exact/matrix.js";
import { equal, fromDouble, isZero, less, negate, ratio, type Rational, ZERO } from "../exact/rational.js";
import { dot, plus, type Vector } from "../exact/vector.js";
import { toDouble } from "../linear/doubles.js";
import { scaled, unit } from "../linear/rational/algebra.js";
import { inverse } from "../linear/rational/linear-system.js";
import { isFeasible, type Lcp, slackAt } from "../lp/feasible-set.js";

export type PlanePoint = readonly number[];

/** normal'z = level */
type PlaneLine = readonly [normal: Vector, level: Rational];

export interface Plane {
  /** The window is [0, extent[0]] × [0, extent[1]]. */
  readonly extent: PlanePoint;
  /** The corners of F within the window, in order. */
  readonly region: PlanePoint[];
  readonly solutions: PlanePoint[];
  /** Pairs of solutions with only solutions between them. */
  readonly segments: [PlanePoint, PlanePoint][];
  /** Where w_1 = 0 and w_2 = 0 cross the window. */
  readonly boundaries: PlanePoint[][];
}

const asPoint = (z: Vector): PlanePoint => z.map((value) => toDouble(value));

function crossings(first: readonly PlaneLine[], second: readonly PlaneLine[]): Vector[] {
  const all = first
    .flatMap(([a, b]) => second.map(([c, d]) => inverse(Matrix.fromRows([a, c]))?.apply([b, d])))
    .filter((z) => z !== undefined);
  return all.filter((z, k) => all.findIndex((other) => other.every((value, i) => equal(value, z[i]))) === k);
}

/** 1, 2 or 5 times a power of ten, at least `value`. */
export function roundStep(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return [1, 2, 5, 10].map((factor) => factor * power).find((step) => step >= value) ?? value;
}

export function plane(lcp: Lcp, visited: readonly PlanePoint[]): Plane {
  const axes = [0, 1].map((i): PlaneLine => [unit(2, i), ZERO]);
  const rows = [0, 1].map((i): PlaneLine => [lcp.M.row(i), negate(lcp.q[i])]);
  const corners = crossings([...axes, ...rows], rows)
    .map(asPoint)
    .filter((z) => z.every((value) => value >= 0));
  const extent = [0, 1].map((i) => Math.min(1e300, 1.6 * Math.max(...[...corners, ...visited].map((z) => z[i])) || 1));
  const frame = [...axes, ...[0, 1].map((i): PlaneLine => [unit(2, i), fromDouble(extent[i])])];
  const inWindow = (z: Vector): boolean => z.every((value, i) => !less(value, ZERO) && !less(frame[2 + i][1], value));
  const feasible = crossings([...frame, ...rows], [...frame, ...rows]).filter((z) => inWindow(z) && isFeasible(lcp, z));
  const solves = (z: Vector): boolean => isZero(dot(z, slackAt(lcp, z)));
  const solutions = feasible.filter(solves);
  const segments = solutions.flatMap((a, k) =>
    solutions
      .slice(0, k)
      .filter((b) => solves(scaled(plus(a, b), ratio(1n, 2n))))
      .map((b): [PlanePoint, PlanePoint] => [asPoint(a), asPoint(b)]),
  );
  const region = feasible.map(asPoint);
  const centre = [0, 1].map((i) => region.reduce((sum, z) => sum + z[i], 0) / region.length);
  const angle = (z: PlanePoint): number => Math.atan2((z[1] - centre[1]) / extent[1], (z[0] - centre[0]) / extent[0]);
  return {
    extent,
    region: region.sort((a, b) => angle(a) - angle(b)),
    solutions: solutions.map(asPoint).filter((z) => z[0] < extent[0] && z[1] < extent[1]),
    segments,
    boundaries: rows.map((row) => crossings([row], frame).filter(inWindow).map(asPoint)),
  };
}
