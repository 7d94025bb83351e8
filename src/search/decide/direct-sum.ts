// A direct sum is hidden Z exactly when each of its blocks is.
import { requireRoomFor } from "../../budget.js";
import type { Context } from "../../context.js";
import { type Matrix, MatrixBuilder, submatrix } from "../../exact/matrix.js";
import { ONE } from "../../exact/rational.js";
import { filled, ones, range, zeros } from "../../exact/vector.js";
import { directSummands, padded } from "../../linear/components.js";
import { simdProduct } from "../../linear/float/dense.js";
import { rowsBreakingZ } from "../../linear/rational/algebra.js";
import { hasPart } from "../../parts.js";
import type { ClassCertificate, ClassProof, Refutation } from "../../proof/documents.js";
import { expandToDefinition5 } from "./certify/candidates.js";
import type { Definition5 } from "./certify/columns.js";

type Decide = (M: Matrix) => Promise<ClassProof>;

/** A block's refutation as one of the whole matrix, by padding its vectors with zeros. */
function liftRefutation(node: Refutation, block: readonly number[], n: number): Refutation {
  const index = (i: number): number => block[i - 1] + 1;
  const name = (key: string): string => `${key[0]}${index(Number(key.slice(1)))}`;
  const lift = (child: Refutation): Refutation => liftRefutation(child, block, n);
  if ("split" in node) return { split: index(node.split), x: lift(node.x), y: lift(node.y) };
  if ("fix" in node) return { fix: node.fix.map(name), u: padded(node.u, block, n), then: lift(node.then) };
  if ("cancel" in node) return { ...node, cancel: node.cancel.map(index), guide: padded(node.guide, block, n) };
  requireRoomFor(n * Object.keys(node.s).length);
  const weights = Object.fromEntries(Object.entries(node.weights).map(([key, weight]) => [name(key), weight]));
  const s = Object.fromEntries(Object.entries(node.s).map(([key, vector]) => [name(key), padded(vector, block, n)]));
  if (!("dependent" in node)) return { weights, s };
  // The other blocks' indices join the leaf. Any index's two vectors serve them, as those are zero outside the block.
  const inside = new Set(block);
  const others = range(n)
    .filter((i) => !inside.has(i))
    .map((i) => i + 1);
  requireRoomFor(2 * n * n);
  const dependent = node.dependent.map(index);
  for (const j of others) for (const sign of "+-") s[`${sign}${j}`] = s[`${sign}${dependent[0]}`];
  return { dependent: [...dependent, ...others].sort((a, b) => a - b), weights, s };
}

/** The certificates of some blocks, with X = I on the rest of M, which is a Z-matrix. */
function joinCertificates(
  M: Matrix,
  parts: readonly { block: readonly number[]; certificate: Definition5 }[],
): Definition5 {
  const n = M.height;
  const [X, r, s] = [new MatrixBuilder(n, n), ones(n), zeros(n)];
  const isPlaced = filled(n, false);
  for (const { block, certificate } of parts) {
    certificate.X.forEach((value, i, j) => X.at(block[i], block[j]).push(value));
    block.forEach((i, k) => {
      r[i] = certificate.r[k];
      s[i] = certificate.s[k];
      isPlaced[i] = true;
    });
  }
  for (let i = 0; i < n; i++) if (!isPlaced[i]) X.at(i, i).push(ONE);
  const whole = X.build();
  return { kind: "definition-5", M, X: whole, Y: M.times(whole, simdProduct), r, s };
}

/** The smallest blocks come first, as one no is enough. */
export async function directSum(M: Matrix, decide: Decide, context: Context): Promise<ClassProof | "gave-up"> {
  const blocks = directSummands(M);
  if (blocks.length === 1) return "gave-up";

  const broken = new Set(rowsBreakingZ(M));
  const proofs: { block: readonly number[]; proof: ClassCertificate }[] = [];
  for (const block of blocks.filter((indices) => indices.some((i) => broken.has(i)))) {
    const proof = await decide(submatrix(M, block, block));
    if (proof.kind === "not-hidden-z")
      return { kind: proof.kind, M, tree: liftRefutation(proof.tree, block, M.height) };
    proofs.push({ block, proof });
  }
  const parts = [];
  for (const { block, proof } of proofs)
    parts.push({ block, certificate: hasPart(proof, "d") ? await expandToDefinition5(proof, context) : proof });
  return joinCertificates(M, parts);
}
