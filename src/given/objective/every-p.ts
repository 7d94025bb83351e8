// All the p of a hidden K-matrix, as the n inequalities p'X > 0 on its complementary columns.
import { requireRoomFor } from "../../budget.js";
import type { Context } from "../../context.js";
import type { Matrix } from "../../exact/matrix.js";
import { range, type Vector, zeros } from "../../exact/vector.js";
import { isZ } from "../../linear/rational/algebra.js";
import { objective } from "../../proof/certificates.js";
import type { ClassCertificate } from "../../proof/documents.js";
import { expandToDefinition5, zCertificate } from "../../search/decide/certify/candidates.js";
import { type Definition5, matricesFromColumns } from "../../search/decide/certify/columns.js";
import { Cones } from "../../search/decide/cones/cones.js";
import { exactGuide } from "../../search/matrix/guide.js";

/** Column j has x_j = 1 and max(x_i, (Mx)_i) = 0 elsewhere. Among such points of its cone, any p that works is largest there. */
async function complementaryColumns(M: Matrix, p: Vector, context: Context): Promise<Definition5> {
  const n = p.length;
  requireRoomFor(2 * n * n);
  const cones = new Cones(M, context);
  const weights = new Map(p.entries());
  const columns: Vector[] = [];
  for (const j of range(n)) {
    context.budget.report("finding the complementary columns", j, n);
    const { column } = await cones.optimum(j, weights);
    if (!column) throw new Error("a cone of a hidden K-matrix has no positive diagonal");
    columns.push(column.values);
  }
  return { kind: "definition-5", M, ...matricesFromColumns(n, columns), r: p, s: zeros(n) };
}

/** A certificate that has its X. With a `guide`, M is hidden K and the inequalities of that X leave out no p. */
export async function everyP(
  found: ClassCertificate,
  context: Context,
): Promise<{ proof: Definition5; guide?: Vector }> {
  const { M } = found;
  const guide = await exactGuide(M, context);
  if (!guide) return { proof: found.kind === "definition-5" ? found : await expandToDefinition5(found, context) };
  // The columns of a Z-matrix are those of I.
  return { proof: isZ(M) ? zCertificate(M) : await complementaryColumns(M, objective(found), context), guide };
}
