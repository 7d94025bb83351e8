// Matrices and vectors as tables with brackets, and sentences with their formulas.
import type { ComponentChildren, VNode } from "preact";
import { symbolOf } from "../parts.js";
import { type Paragraph, punctuated } from "../report/argument/paragraph.js";
import { type Piece, say } from "../sentence.js";
import { CopyButton } from "./controls.js";
import type { ShownNumber, ShownPart, ShownTuple } from "./shown.js";

const withMinus = (text: string): string => text.replaceAll("-", "−");

function numberCell({ text, exact }: ShownNumber): VNode {
  const [, sign, above, below] = /^(-?)(\d{1,9})\/(\d{1,9})$/.exec(text) ?? [];
  return (
    <td class={text === "0" ? "zero" : undefined} title={text === exact ? undefined : exact.slice(0, 200)}>
      {withMinus(sign ?? text)}
      {below && (
        <span class="fraction" role="img" aria-label={`${above} over ${below}`}>
          <span>{above}</span>
          <span>{below}</span>
        </span>
      )}
    </td>
  );
}

export const equation = (name: string, rows: VNode[][]): VNode => (
  <div class="equation" key={name}>
    <var>{symbolOf(name)}</var>
    <span>=</span>
    <table class={name === "delta" ? "scalar" : "matrix"} aria-label={name}>
      {rows.map((cells) => (
        <tr>{cells}</tr>
      ))}
    </table>
  </div>
);

export function typesetPart({ name, rows }: ShownPart): VNode {
  if (typeof rows !== "string")
    return equation(
      name,
      rows.map((row) => row.map(numberCell)),
    );
  return (
    <p class="large" key={name}>
      <var>{symbolOf(name)}</var>
      {rows}
    </p>
  );
}

/** Said once for a group of numbers, in place of a sign before each. */
export const cutNote = (shown: readonly { isCut: boolean }[]): ComponentChildren =>
  shown.some(({ isCut }) => isCut) && <p class="hint">Long numbers are shown rounded. The proof has them exactly.</p>;

export const typesetAll = (parts: readonly ShownPart[]): VNode => (
  <>
    <div class="equations">{parts.map(typesetPart)}</div>
    {cutNote(parts)}
  </>
);

const tuple = ({ name, entries, more, doubles }: ShownTuple): VNode => (
  <p class="tuple">
    <var>{name}</var>
    {` = (${entries.map(({ text }) => withMinus(text)).join(", ")}${more > 0 ? `, and ${more} more` : ""})`}
    <CopyButton what={name} text={() => doubles} label={`Copy ${name} as doubles`}>
      Copy
    </CopyButton>
  </p>
);

/** These wrap like text, so that none is ever clipped. */
export const typesetTuples = (tuples: readonly ShownTuple[]): ComponentChildren => [tuples.map(tuple), cutNote(tuples)];

function symbol(text: string): ComponentChildren {
  if (text.startsWith("_")) return <sub>{text.slice(1)}</sub>;
  return /^[A-Za-z]$/.test(text) ? <var>{text}</var> : withMinus(text);
}

export const typesetSentence = (pieces: readonly Piece[]): ComponentChildren =>
  pieces.map(({ text, isMath }) =>
    isMath ? <span class="formula">{text.split(/(min|_(?:\d+|\w)|(?<!\d)e|[A-Za-df-z])/).map(symbol)}</span> : text,
  );

const withFormulas = (text: string): ComponentChildren => typesetSentence(say([text]).pieces);

export const typesetArgument = (paragraphs: readonly Paragraph[] = []): ComponentChildren =>
  paragraphs.map((paragraph) => (
    <div class="argument">
      <p>
        {paragraph.lead && <strong>{withFormulas(`${paragraph.lead}. `)}</strong>}
        {withFormulas(paragraph.text)}
      </p>
      {paragraph.items && (
        <ul>
          {punctuated(paragraph).map((item) => (
            <li>{withFormulas(item)}</li>
          ))}
        </ul>
      )}
    </div>
  ));

/** Below this size of type, in pixels, a matrix scrolls sideways instead. */
const SMALLEST_TYPE = 9;

/** Sets each matrix that is too wide for the page in smaller type. */
export function fitEquations(): void {
  for (const equation of document.querySelectorAll<HTMLElement>(".equation")) {
    equation.style.fontSize = "";
    for (let size = 15; size >= SMALLEST_TYPE && equation.scrollWidth > equation.clientWidth; size--)
      equation.style.fontSize = `${size}px`;
  }
}
