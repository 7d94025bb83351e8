// A q on which min p'z fails to solve the problem: Fact 6 of docs/theory.md.
import { isNegative, isPositive, isZero, negate } from "../exact/rational.js";
import { dot } from "../exact/vector.js";
import { feasible } from "./certificates.js";
import { type Condition, fact, nonNegative } from "./conditions.js";
import type { Proof } from "./documents.js";

/** Every feasible point has p'z = r'z + s'w − s'q ≥ −s'q. So with `s`, z is an optimum. With `ray`, there is none. */
export function counterexample({ M, p, q, z, s, ray }: Proof<"counterexample">): Condition[] {
  const w = M.apply(z, q);
  const conditions = [...feasible(z, w), fact("there is exactly one of s and ray", "s", !s !== !ray)];
  if (s) {
    const r = M.weighted(s.map(negate), p);
    conditions.push(
      nonNegative("s", s),
      nonNegative("p − M's", r),
      fact("r'z + s'w = 0", "z", isZero(dot([...r, ...s], [...z, ...w]))),
      fact("z'w > 0", "z", isPositive(dot(z, w))),
    );
  }
  if (ray)
    conditions.push(
      nonNegative("ray", ray),
      nonNegative("M·ray", M.apply(ray)),
      fact("p'ray < 0", "ray", isNegative(dot(p, ray))),
    );
  return conditions;
}
