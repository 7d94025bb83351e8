// An exact certificate from one that was copied out of floating-point output.
import { Matrix } from "../exact/matrix.js";
import { multiply } from "../exact/rational.js";
import { maxNorm, type Vector } from "../exact/vector.js";
import { fromDouble, simplestNear } from "../linear/doubles.js";
import type { Proof } from "../proof/documents.js";
import { SNAP_DISTANCES } from "../tolerances.js";
import { impliedY } from "./general-steps.js";

type Repairable = Proof<"definition-5" | "theorem-12" | "corollary-13" | "solution">;

function snapped(v: Vector, distance: number): Vector {
  const within = multiply(maxNorm(v), fromDouble(distance));
  return v.map((entry) => simplestNear(entry, within));
}

/** The document with its numbers replaced by simple fractions nearby, boldest first, and with Y recomputed. */
export function* snappings(proof: Repairable): Generator<Repairable> {
  for (const distance of [0, ...SNAP_DISTANCES].reverse()) {
    const snap = (v: Vector): Vector => snapped(v, distance);
    if (proof.kind === "solution") {
      yield { ...proof, z: snap(proof.z) };
      continue;
    }
    const X = Matrix.fromColumns(proof.X.transposed.toRows().map(snap));
    const common = { X, r: snap(proof.r), s: snap(proof.s) };
    if (proof.kind === "definition-5") yield { ...proof, ...common, Y: proof.M.times(X) };
    else {
      const c = snap(proof.kind === "theorem-12" ? proof.c : proof.q.map(() => proof.delta));
      yield {
        ...proof,
        ...common,
        Y: impliedY(proof, { X, c }),
        z: snap(proof.z),
        ...(proof.kind === "theorem-12" ? { c } : { delta: c[0] }),
      };
    }
  }
}
