// How many solutions a problem has, beside one that is known.
import { requireRoomFor } from "../budget.js";
import type { Context } from "../context.js";
import type { Vector } from "../exact/vector.js";
import { areEqual } from "../linear/rational/algebra.js";
import { FRACTION_WORK } from "../linear/work.js";
import type { BoundedLcp } from "../lp/feasible-set.js";
import type { Certificate } from "../proof/documents.js";
import { WORK } from "../settings.js";
import { findAll, inOrder, type Collector, type Continuum } from "../solve/all.js";
import { evaluate } from "../solve/residual.js";
import { knownP, type UniqueBy } from "../solve/uniqueness.js";

export interface HowMany {
  /** Whether z is the only solution. Without `all` it is there only if that is known at little cost. */
  unique?: boolean;
  /** The class of M that shows it. */
  uniqueBy?: UniqueBy;
  /** With `all`: each z that the bounds it meets and its zeros of w fix, in order. */
  solutions?: Vector[];
  /** Whether there are no other solutions. If there are, `continuum` has some. */
  finite?: boolean;
  continuum?: Continuum;
  /** The limits were reached first, so `solutions` may lack some. */
  incomplete?: true;
}

interface Listing {
  readonly vertices: Vector[];
  continuum?: Continuum;
}

/** A solution that is listed is also sorted, written and often copied, so each of its numbers counts for this many. */
const ROOM_AN_ENTRY = 20;

/** Each z is evaluated for the gate as it is found, so that the time limit covers that too. */
const collectInto = (found: Listing, lcp: BoundedLcp, context: Context): Collector => ({
  async vertex(z) {
    const { budget } = context;
    budget.report("listing the solutions", found.vertices.length);
    requireRoomFor(ROOM_AN_ENTRY * found.vertices.length * z.length);
    await budget.checkpoint(FRACTION_WORK * (z.length + lcp.M.nonZeros));
    budget.watch(() => evaluate(lcp, z, context));
    found.vertices.push(z);
  },
  continuum: (continuum) => void (found.continuum ??= continuum),
});

export async function howMany(
  lcp: BoundedLcp,
  { certificate, z: known }: { certificate?: Certificate; z?: Vector },
  all: boolean,
  context: Context,
): Promise<HowMany> {
  if (!known) return all ? { solutions: [], finite: true, unique: false } : {};
  const work = all ? WORK.factorisation : WORK.uniqueness + context.budget.work / 4;
  const uniqueBy = await context.budget.ifInTime(() => knownP(lcp.M, certificate, work, context));
  if (uniqueBy) return { unique: true, uniqueBy, ...(all && { solutions: [known], finite: true }) };
  if (!all) return {};
  const found: Listing = { vertices: [] };
  const stopped = await context.budget.orUndecided(() =>
    findAll(lcp, known, collectInto(found, lcp, context), context),
  );
  const [solutions, { continuum }] = [inOrder(found.vertices), found];
  const hasOthers = continuum !== undefined || solutions.some((z) => !areEqual(z, known));
  return {
    ...((hasOthers || !stopped) && { unique: !hasOthers }),
    solutions,
    ...(continuum ? { finite: false, continuum } : !stopped && { finite: true }),
    ...(stopped && { incomplete: true }),
  };
}
