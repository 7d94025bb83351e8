// Each field of a result has a line, which says what it adds to the report. A field without one does not compile.
import type { Heading } from "../../api/input/problem.js";
import type { ExactDocument, Origin } from "../../api/write.js";
import type { Matrix } from "../../exact/matrix.js";
import type { Vector } from "../../exact/vector.js";
import { partsOfDocument, SHOWN_PARTS, type Part } from "../../parts.js";
import { hasBounds } from "../../proof/bounds.js";
import { caveat, detail, say, type Remark, type Remarks } from "../../sentence.js";
import { SURVIVAL } from "../../tolerances.js";
import type { Headline, Report } from "../report.js";

type Share = Partial<Omit<Report, "name" | "size" | "headline" | "givenM" | "remarks">> & {
  readonly remarks?: readonly (Remark | false | undefined)[];
};

type KeyOf<R> = R extends unknown ? keyof R : never;
type Having<R, Key> = R extends unknown ? (Key extends keyof R ? R : never) : never;

/** The remarks appear in the order of the lines. */
export type Lines<R> = {
  readonly [Key in KeyOf<R>]: (
    value: NonNullable<Having<R, Key>[Key & keyof Having<R, Key>]>,
    result: Having<R, Key>,
    areFloats: boolean,
  ) => Share;
};

export interface Wording<R> {
  readonly headline: (result: R) => Omit<Headline, "verdict">;
  readonly lines: Lines<R>;
}

export const inHeadline = (): Share => ({});
/** For a field that the line of this other field speaks of. */
export const saidWith: (field: string) => () => Share = () => inHeadline;
export const remarks = (...list: NonNullable<Share["remarks"]>): Share => ({ remarks: list });

export const answerPart =
  (name: string) =>
  (value: Vector, _: unknown, isFloat: boolean): Share => ({ parts: [{ name, role: "answer", value, isFloat }] });

/** The lines that every command has. They come last. */
export const HEADING_LINES = {
  name: inHeadline,
  size: inHeadline,
  note: ({ list }: Remarks): Share => remarks(...list),
  pastLimit: (limit: string): Share =>
    remarks(detail("past_limit", say`The proof is whole, but verify will not open it again: ${limit}.`)),
};

const REASONS = {
  "time-limit": "the time limit ran out",
  "memory-limit": "the search would need too much memory",
  aborted: "the work was cancelled",
  "strategy-failed": "this search found nothing, which proves nothing",
  ray: "Lemke's method ended on a ray, which proves nothing",
  "gave-up": "the method gave up",
};

export const undecided = (reason: keyof typeof REASONS): Omit<Headline, "verdict"> => ({
  tone: "undecided",
  sentence: say`Undecided: ${REASONS[reason]}.`,
  advice: reason === "time-limit" ? [{ option: "timeLimit", effect: "raises it" }] : [],
});

export const strategyLine = (strategy: string): Share => ({ route: [`Strategy: ${strategy}.`] });

export const fragileYes = (): Share =>
  remarks(
    caveat(
      "rounding",
      say`This yes rests on rounding: no certificate was found that survives a relative change of $${SURVIVAL}$ in $M$. If $M$ was rounded, its exact form may not be hidden Z, and $p$ may fail in floating point.`,
    ),
  );

/** `isSaid` names the labels that the headline has already. */
export function originRemarks({ about, moved }: Origin, isSaid: Partial<Record<keyof Origin, boolean>> = {}): Remark[] {
  const [reduction, move] = [
    isSaid.about ? say`` : say`${about ?? ""}, is called $M$ here. `,
    isSaid.moved ? "" : `${moved}. `,
  ];
  return [
    ...(about ? [caveat("reduced", say`${reduction}Everything here is about that reduced matrix.`)] : []),
    ...(moved ? [caveat("moved", say`${move}Everything here is about the moved matrix.`)] : []),
  ];
}

/** What any verified document adds. */
export function proofShare(
  proof: ExactDocument,
  origin = originRemarks(proof),
): Required<Pick<Share, "proof" | "parts" | "remarks">> {
  const meaning =
    proof.kind === "not-hidden-z"
      ? detail(
          "proof",
          say`So for every $p$ there is a $q$ on which the linear program $min p'z$ fails to solve the problem.`,
        )
      : proof.kind === "no-solution" &&
        hasBounds(proof) &&
        detail("proof", say`In the proof, $M$ and $q$ are those of the standard form in docs/format.md.`);
  return { proof, parts: partsOfDocument(proof), remarks: [...origin, meaning] };
}

export const VERIFIED = ["The proof was verified in exact arithmetic."];

export function assembleReport<R extends Heading & { verdict?: string }>(
  { headline, lines }: Wording<R>,
  result: R,
  givenM: Matrix,
  areFloats: boolean,
): Report {
  const table = Object.entries(lines) as [keyof R, (value: unknown, result: R, areFloats: boolean) => Share][];
  const shares = table.flatMap(([key, line]) =>
    result[key] === undefined ? [] : line(result[key], result, areFloats),
  );
  const parts = shares.flatMap((share) => share.parts ?? []);
  // An answer takes the place of the same part of the proof. What is no part of a document comes last.
  const shown = parts.filter(
    ({ name, role }) => role === "answer" || !parts.some((part) => part.name === name && part.role === "answer"),
  );
  const rank = ({ name }: Part): number =>
    SHOWN_PARTS.includes(name) ? SHOWN_PARTS.indexOf(name) : SHOWN_PARTS.length;
  return {
    ...(Object.assign({}, ...shares) as Share),
    name: result.name,
    size: result.size,
    givenM,
    headline: { verdict: result.verdict ?? "compared", ...headline(result) },
    remarks: shares.flatMap((share) => share.remarks ?? []).flatMap((remark) => remark || []),
    parts: shown.sort((a, b) => rank(a) - rank(b)),
    route: shares.flatMap((share) => share.route ?? []),
  };
}
