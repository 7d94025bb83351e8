// What the class of M means for a problem with bounds, and the matrix whose class does decide it.
import { InputError, inRuns } from "../../exact/input-error.js";
import type { Meter } from "../../linear/work.js";
import { type Advice, caveat, type Remark, say, type Sentence } from "../../sentence.js";
import { kindsOf, type Reduction, reduction } from "../../solve/reduction.js";
import { HasConstraints } from "./bounds.js";
import { orThrow, type ParsedProblem } from "./problem.js";

/** Undefined for the standard problem. A bound that cannot be read does not stop a question about M, which needs none. */
export function meaningWithBounds({ bounds, M }: ParsedProblem): Remark | undefined {
  if (!bounds) return undefined;
  const aboutM = (rest: Sentence, ...advice: Advice[]): Remark =>
    caveat("bounds", say`The verdict is about $M$ alone${rest}`, ...advice);
  if (bounds instanceof HasConstraints)
    return aboutM(say`, and not about the quadratic program that has the constraints ${bounds.names}.`);
  if (bounds instanceof InputError)
    return aboutM(say`. The input may also have bounds, with which it need not hold for the problem.`);
  const { boxed, turned, kept } = kindsOf(bounds);
  if (kept.length === M.height && turned.length === 0)
    return caveat(
      "bounds",
      say`The problem has lower bounds only, which just shift $z$, so the verdict holds for it too.`,
    );
  if (boxed.length > 0 || kept.length === 0)
    return aboutM(
      say`, and does not make the problem with these bounds a linear program. If $M$ is P, that problem has exactly one solution.`,
    );
  return aboutM(say`. With these equations or bounds, another matrix says whether the problem is a linear program.`, {
    option: "reduce",
    effect: "checks that",
  });
}

/** The matrix of the standard problem that is left when equations are solved for their unknowns, and what it is. */
export function reducedMatrix(problem: ParsedProblem, meter: Meter): Reduction & { about: string } {
  const bounds = orThrow(problem.bounds);
  if (!bounds) throw new InputError("reduce needs a problem with equations or bounds");
  const kinds = kindsOf(bounds);
  const { free, boxed, turned, kept } = kinds;
  if (boxed.length > 0) throw new InputError(`entry ${boxed[0] + 1} has two bounds, which cannot be reduced to one`);
  if (kept.length === 0) throw new InputError("no entry has one bound, so no matrix is left");
  const reduced = reduction(problem.M, kinds, meter);
  if (!reduced) throw new InputError("the block of the equations is singular, so it has no Schur complement");
  const list = (indices: readonly number[]): string => inRuns(indices.map((i) => i + 1));
  const what = free.length > 0 ? `The Schur complement of the equations ${list(free)} in M` : "The part of M";
  const reversed = turned.length > 0 ? ` with the signs of rows and columns ${list(turned)} reversed` : "";
  return { ...reduced, about: `${what}, on the rows ${list(kept)}${reversed}` };
}
