import type { Undecided } from "../budget.js";
import { InputError } from "../exact/input-error.js";
import { formatDecimal, formatRational } from "../exact/numerals.js";
import { isPositive, less, multiply, type Rational } from "../exact/rational.js";
import type { AddedKind, MatrixArgument, NumberInput } from "../proof/documents.js";
import { readMatrix, readNumber } from "../proof/read.js";
import { Covering, gapsIn, runsOf, spanOf, verdictOn, widthOf, type Stretch, type Span } from "../robust/range.js";
import { call } from "./call.js";
import { meaningWithBounds } from "./input/bounded-class.js";
import type { Heading, ProblemInput } from "./input/problem.js";
import type { Options } from "./options.js";
import type { Command } from "./pipeline.js";
import { documentOf, type ExactDocument, type Plain } from "./write.js";

export interface RangeOptions extends Options {
  /** The D of M + tD. */
  along: MatrixArgument;
  from: NumberInput;
  to: NumberInput;
  /** How much of the range may stay undecided at each boundary, as a share; 1e-5 by default. */
  gap?: NumberInput;
}

const DEFAULT_GAP = "1e-5";

/** Its ends are exact, and are decimals where they can be. */
interface Ends {
  from: string;
  to: string;
}

/** The verdict holds for every t from one end to the other, both included. An undecided interval claims nothing. */
export interface Interval extends Ends {
  verdict: "hidden-z" | "not-hidden-z" | "undecided";
  /** Each proof is about a box that holds M + tD between its own ends. */
  boxes: (Ends & { proof: ExactDocument })[];
}

export type ExactRange = Heading & { intervals: Interval[] } & (
    { verdict: "covered" } | { verdict: "undecided"; reason: Undecided["reason"] | "strategy-failed" }
  );
export type RangeResult = Plain<ExactRange, AddedKind>;

const exactText = (t: Rational): string => formatDecimal(t) ?? formatRational(t);
const endsOf = ({ from, to }: Span): Ends => ({ from: exactText(from), to: exactText(to) });

function intervalOf(run: readonly Stretch[], name: string | undefined): Interval {
  const boxes = run.flatMap((piece) => {
    const { from, to } = endsOf(piece);
    const title = [name, `t from ${from} to ${to}`].filter(Boolean).join(", ");
    return piece.proof ? [{ from, to, proof: documentOf(piece.proof, { name: title }) }] : [];
  });
  return { ...endsOf(spanOf(run)), verdict: verdictOn(run[0]), boxes };
}

function spanAsked(options: Partial<RangeOptions>): Span {
  const [from, to] = [readNumber(options.from, "from, the least t,"), readNumber(options.to, "to, the greatest t,")];
  if (!less(from, to))
    throw new InputError(`the range is empty: from is ${exactText(from)}, and to is ${exactText(to)}`);
  return { from, to };
}

export const runRange: Command<Partial<RangeOptions>, ExactRange> = async (problem, options, context) => {
  const { M } = problem;
  const along = options.along ?? problem.parts.along;
  if (along === undefined) throw new InputError("the D of M + tD is missing: give it with --along");
  const [line, span] = [{ M, D: readMatrix(along, "D", M.height) }, spanAsked(options)];
  const gap = readNumber(options.gap ?? DEFAULT_GAP, "the gap");
  if (!isPositive(gap)) throw new InputError("the gap should be a positive share of the range");
  const widestGap = multiply(gap, widthOf(span));
  const covering = new Covering(line, span, widestGap, context);
  const stopped = await context.budget.orUndecided(() => covering.refine());
  const isCovered = gapsIn(covering.pieces).every((open) => !less(widestGap, widthOf(spanOf(open))));
  const verdict = isCovered
    ? ({ verdict: "covered" } as const)
    : (stopped ?? ({ verdict: "undecided", reason: "strategy-failed" } as const));
  const intervals = runsOf(covering.pieces).map((run) => intervalOf(run, problem.name));
  return {
    result: { size: M.height, ...verdict, intervals },
    evidence: { line: { ...line, ...span } },
    notes: [meaningWithBounds(problem)],
  };
};

/** For which t is M + tD hidden Z? Each verdict is proved for a whole interval. */
export const verdictsAlong = (problem: ProblemInput, options: RangeOptions): Promise<RangeResult> =>
  call("range", runRange, problem, options) as Promise<RangeResult>;
