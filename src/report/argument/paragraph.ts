// The pieces of a written proof. Formulas stand between dollar signs, in plain notation.
import { formatRational } from "../../exact/numerals.js";
import { abs, isNegative, isZero } from "../../exact/rational.js";
import type { Vector } from "../../exact/vector.js";

export interface Paragraph {
  /** Set in bold: "Lemma", "Case 1.2". */
  readonly lead?: string;
  readonly text: string;
  /** Lines that follow the text, one under the other. */
  readonly items?: readonly string[];
}

/** a'x + b'y, written out. Entry k belongs to the index `indices[k]`, where those are given. */
export function combination(a: Vector, b: Vector = [], indices: readonly number[] = []): string {
  const terms = [a, b].flatMap((coefficients, side) =>
    coefficients.flatMap((value, k) => {
      const size = formatRational(abs(value));
      const factor = size === "1" ? "" : /^[\d.]+$/.test(size) ? size : `(${size})`;
      return isZero(value) ? [] : [`${isNegative(value) ? "−" : "+"} ${factor}${"xy"[side]}_${indices.at(k) ?? k + 1}`];
    }),
  );
  return terms.join(" ").replace(/^\+ /, "").replace(/^− /, "−") || "0";
}

export const tuple = (v: Vector): string => `(${v.map(formatRational).join(", ")})`;

/** The items of a paragraph, each with its stop. */
export const punctuated = ({ items = [] }: Paragraph): string[] =>
  items.map((item, k) => `${item}${k === items.length - 1 ? "." : ";"}`);
