// M + tD for t from a to b. Each piece of that line lies in a box, so a chain of boxes proves a verdict for every t.

import type { Context } from "../context.js";
import { Matrix } from "../exact/matrix.js";
import {
  abs,
  add,
  divide,
  equal,
  integer,
  isNegative,
  less,
  multiply,
  ONE,
  ratio,
  subtract,
  type Rational,
} from "../exact/rational.js";
import { log2, simplestNear, toDouble } from "../linear/doubles.js";
import { Workspace } from "../linear/workspace.js";
import type { Proof } from "../proof/documents.js";
import { assertProofHolds, isCertificate } from "../proof/verifier.js";
import { boxAround, shareOf } from "../search/box/box.js";
import { tenTo } from "../search/decide/certify/weights.js";
import { noneHiddenZ, oneP } from "./decide.js";

/** A gap is cut into this many pieces before only its ends are tried. */
const MOST_PIECES = 64;
/** At an end of a gap, pieces get this much narrower than the gap may be, since a box is wider than its piece of the line. */
const FINEST = ratio(1n, 1024n);

export interface Span {
  readonly from: Rational;
  readonly to: Rational;
}

export interface Stretch extends Span {
  /** Absent while the piece is open. */
  readonly proof?: Proof;
}

export interface MatrixLine {
  readonly M: Matrix;
  readonly D: Matrix;
}

export const widthOf = ({ from, to }: Span): Rational => subtract(to, from);
const halfWidthOf = (span: Span): Rational => divide(widthOf(span), integer(2));
const middleOf = ({ from, to }: Span): Rational => divide(add(from, to), integer(2));

/** The sides of t within a span. There is only one where t is an end. */
const cutAt = ({ from, to }: Span, t: Rational): Span[] =>
  [
    { from, to: t },
    { from: t, to },
  ].filter((side) => less(side.from, side.to));

export const matrixAt = ({ M, D }: MatrixLine, t: Rational): Matrix => M.plus(D.map((value) => multiply(value, t)));

export const verdictOn = ({ proof }: Stretch): "hidden-z" | "not-hidden-z" | "undecided" =>
  !proof ? "undecided" : isCertificate(proof) ? "hidden-z" : "not-hidden-z";

/** Neighbours that have the same verdict, together. */
export function runsOf(pieces: readonly Stretch[]): Stretch[][] {
  const runs: Stretch[][] = [];
  for (const [k, piece] of pieces.entries()) {
    if (k > 0 && verdictOn(pieces[k - 1]) === verdictOn(piece)) runs[runs.length - 1].push(piece);
    else runs.push([piece]);
  }
  return runs;
}

export const spanOf = (run: readonly Span[]): Span => ({ from: run[0].from, to: run[run.length - 1].to });
export const gapsIn = (pieces: readonly Stretch[]): Stretch[][] => runsOf(pieces).filter(([first]) => !first.proof);

/** The decimal with the fewest digits in the middle half of a span. */
function shortMiddle(span: Span): Rational {
  const [middle, reach] = [middleOf(span), divide(widthOf(span), integer(4))];
  for (let power = Math.ceil(log2(widthOf(span)) * Math.log10(2)) + 1; ; power--) {
    const steps = add(divide(middle, tenTo(power)), ratio(1n, 2n));
    const floor = (steps.num - (isNegative(steps) ? steps.den - 1n : 0n)) / steps.den;
    const nearest = multiply(ratio(floor), tenTo(power));
    if (!less(reach, abs(subtract(nearest, middle)))) return nearest;
  }
}

/** The pieces of a line, which are refined in place, so that the time limit leaves what has been proved. */
export class Covering {
  pieces: Stretch[];

  constructor(
    private readonly line: MatrixLine,
    private readonly whole: Span,
    private readonly widestGap: Rational,
    private readonly context: Context,
  ) {
    this.pieces = [whole];
  }

  private async tried(span: Span): Promise<Stretch> {
    // Nothing that is known of one box serves the next.
    const context = { ...this.context, workspace: new Workspace(), warmStarts: new Workspace() };
    const box = boxAround(matrixAt(this.line, middleOf(span)), shareOf(this.line.D, halfWidthOf(span)));
    const proof = ((await oneP(box, context)) ?? (await noneHiddenZ(box, context)))?.proof;
    return { from: span.from, to: span.to, proof: proof && context.budget.watch(() => assertProofHolds(proof)) };
  }

  private async replace(old: readonly Stretch[], spans: readonly Span[]): Promise<void> {
    const fresh: Stretch[] = [];
    for (const span of spans) fresh.push(await this.tried(span));
    this.pieces = this.pieces.toSpliced(this.pieces.indexOf(old[0]), old.length, ...fresh);
  }

  /** The widest piece of a gap that may still shrink. */
  private nextToSplit(): Stretch | undefined {
    const isCoarse = (piece: Stretch): boolean => less(multiply(this.widestGap, FINEST), widthOf(piece));
    const runs = runsOf(this.pieces);
    const verdictOfRun = (k: number): string | undefined => runs[k] && verdictOn(runs[k][0]);
    // Between two runs with one verdict there may be no boundary at all.
    const isUnfinished = (run: Stretch[], k: number): boolean =>
      !run[0].proof && (less(this.widestGap, widthOf(spanOf(run))) || verdictOfRun(k - 1) === verdictOfRun(k + 1));
    const candidates = runs
      .filter(isUnfinished)
      .flatMap((gap) => (gap.length < MOST_PIECES ? gap : [gap[0], gap[gap.length - 1]]).filter(isCoarse));
    return candidates.reduce((a, b) => (less(widthOf(a), widthOf(b)) ? b : a), candidates[0]);
  }

  /** A boundary is often at a simple fraction, and a box may reach it from one side. */
  private async trySimplest(gap: readonly Stretch[]): Promise<void> {
    const span = spanOf(gap);
    const t = simplestNear(middleOf(span), halfWidthOf(span));
    // Any gap holds some fraction whose denominator is about the inverse root of its width.
    if (less(ONE, multiply(ratio(10n * t.den * t.den), widthOf(span)))) return;
    await this.replace(gap, cutAt(span, t));
    if (this.pieces.some((piece) => piece.proof && (equal(piece.from, t) || equal(piece.to, t)))) return;
    const point = await this.tried({ from: t, to: t });
    if (point.proof)
      this.pieces = this.pieces.toSpliced(this.pieces.filter(({ from }) => less(from, t)).length, 0, point);
  }

  async refine(): Promise<void> {
    await this.replace(this.pieces, this.pieces);
    for (let piece = this.nextToSplit(); piece; piece = this.nextToSplit()) {
      const open = gapsIn(this.pieces)
        .map((gap) => widthOf(spanOf(gap)))
        .reduce(add);
      const percent = Math.floor(100 * (1 - toDouble(divide(open, widthOf(this.whole)))));
      this.context.budget.report("percent of the range that is proved", percent, 100);
      await this.replace([piece], cutAt(piece, shortMiddle(piece)));
    }
    for (const gap of gapsIn(this.pieces)) await this.trySimplest(gap);
  }
}
