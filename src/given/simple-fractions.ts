// An exact certificate from one that was copied out of floating-point output.
import { Matrix } from "../exact/matrix.js";
import { fromDouble, multiply } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { simplestNear } from "../linear/doubles.js";
import { maxNorm } from "../linear/rational/algebra.js";
import type { Proof } from "../proof/documents.js";
import { impliedY } from "../theorem-12/steps.js";
import { FRACTION_DISTANCES } from "../tolerances.js";

type Repairable = Proof<"definition-5" | "theorem-12" | "corollary-13" | "solution">;

function simplified(v: Vector, distance: number): Vector {
  const within = multiply(maxNorm(v), fromDouble(distance));
  return v.map((entry) => simplestNear(entry, within));
}

/** The document with its numbers replaced by simple fractions nearby, boldest first, and with Y recomputed. */
export function* withSimpleFractions(proof: Repairable): Generator<Repairable> {
  for (const distance of [0, ...FRACTION_DISTANCES].reverse()) {
    const simplify = (v: Vector): Vector => simplified(v, distance);
    if (proof.kind === "solution") {
      yield { ...proof, z: simplify(proof.z) };
      continue;
    }
    const X = Matrix.fromColumns(proof.X.transposed.toRows().map(simplify));
    const common = { X, r: simplify(proof.r), s: simplify(proof.s) };
    if (proof.kind === "definition-5") yield { ...proof, ...common, Y: proof.M.times(X) };
    else {
      const c = simplify(proof.kind === "theorem-12" ? proof.c : proof.q.map(() => proof.delta));
      yield {
        ...proof,
        ...common,
        Y: impliedY(proof, { X, c }),
        z: simplify(proof.z),
        ...(proof.kind === "theorem-12" ? { c } : { delta: c[0] }),
      };
    }
  }
}
