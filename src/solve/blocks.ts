// A reducible problem, block by block.
import type { Context } from "../context.js";
import { submatrix } from "../exact/matrix.js";
import { add, divide, isNegative, isPositive, negate } from "../exact/rational.js";
import { type Vector, zeros } from "../exact/vector.js";
import { directSummands, padded, placed, triangularBlocks } from "../linear/components.js";
import { rowDot } from "../linear/rational/algebra.js";
import { FRACTION_WORK } from "../linear/work.js";
import { feasiblePoint, type Lcp } from "../lp/feasible-set.js";
import type { Branching } from "../proof/documents.js";
import type { LcpAnswer, NoSolution, Point } from "./answer.js";

type BlockSolver = (lcp: Lcp) => Promise<LcpAnswer>;

function liftBranching(tree: Branching, block: readonly number[], n: number): Branching {
  if (!("split" in tree)) return { y: padded(tree.y, block, n) };
  return { split: block[tree.split - 1] + 1, z: liftBranching(tree.z, block, n), w: liftBranching(tree.w, block, n) };
}

/** The answer for one block, given z on the blocks before it. */
async function onBlock(
  { M, q }: Lcp,
  block: readonly number[],
  z: Vector,
  solve: BlockSolver,
): Promise<Point | NoSolution> {
  const rest = block.map((i) => add(q[i], rowDot(M, i, z)));
  if (!rest.some(isNegative)) return { status: "found", z: zeros(block.length) };
  const diagonal = M.at(block[0], block[0]);
  if (block.length === 1 && isPositive(diagonal)) return { status: "found", z: [divide(negate(rest[0]), diagonal)] };
  return solve({ M: submatrix(M, block, block), q: rest });
}

/** z from the blocks in turn, or the first block that has no solution. */
async function inTurn(
  lcp: Lcp,
  blocks: readonly number[][],
  solve: BlockSolver,
  { budget }: Context,
): Promise<Point | (NoSolution & { block: readonly number[] })> {
  const z = zeros(lcp.q.length);
  for (const [done, block] of blocks.entries()) {
    budget.report("solving block by block", done, blocks.length);
    await budget.checkpoint(FRACTION_WORK * block.length);
    const answer = await onBlock(lcp, block, z, solve);
    if (answer.status === "none") return { ...answer, block };
    placed(answer.z, block, z);
  }
  return { status: "found", z };
}

/**
 * A direct sum has a solution exactly when each block has. The blocks of a triangular form are solved by substitution,
 * which always succeeds for a P-matrix. It gives up if M is irreducible, or if substitution fails, as another solution of
 * an earlier block might have done. `solve` gives exact answers.
 */
export async function byBlocks(lcp: Lcp, solve: BlockSolver, context: Context): Promise<LcpAnswer | "gave-up"> {
  const summands = directSummands(lcp.M);
  const blocks = summands.length > 1 ? summands : triangularBlocks(lcp.M);
  if (blocks.length === 1) return "gave-up";
  const result = await inTurn(lcp, blocks, solve, context);
  if (result.status === "found") return { route: "blocks", ...result };
  if (summands.length === 1) return "gave-up";
  // One block may be unsolvable while another is infeasible, and then the whole problem is.
  const point = "split" in result.tree ? await feasiblePoint(lcp, context) : undefined;
  const tree = point?.status === "none" ? point.tree : liftBranching(result.tree, result.block, lcp.q.length);
  return { route: "blocks", status: "none", tree };
}
