import type { Matrix } from "../../exact/matrix.js";
import type { WithWorkspace } from "../../linear/workspace.js";
import type { ClassProof } from "../../proof/documents.js";
import type { Technique } from "../../schedule.js";
import { detail, type Remark, say } from "../../sentence.js";

export type ClassQuestion = Readonly<{ M: Matrix }>;

/** The one signature of a technique for the class. */
export type ClassTechnique = Technique<ClassQuestion, ClassProof>["run"];

/** How far the search got, for an answer that is `undecided`. */
interface SearchProgress {
  /** The entries a column of the fullest local columns that were tried. */
  entries?: number;
  /** The most rows on which a cancellation was sought. */
  rows?: number;
}

const nothingYet = (): SearchProgress => ({});

export const searchProgress = (M: Matrix, { workspace }: WithWorkspace): SearchProgress => workspace.of(M, nothingYet);

export function progressRemarks(M: Matrix, context: WithWorkspace): Remark[] {
  const { entries, rows } = searchProgress(M, context);
  return [
    entries && `Sparse columns of up to about ${entries} entries gave no proof.`,
    rows && `No cancellation was found on the submatrices that were tried, of up to ${rows} rows.`,
  ].flatMap((text) => (text ? detail("progress", say`${text}`) : []));
}
