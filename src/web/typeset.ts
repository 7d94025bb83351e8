// Matrices and vectors as tables with brackets, with the entries that break a condition marked.
import { symbolOf } from "../parts.js";
import { type Paragraph, punctuated } from "../report/argument/paragraph.js";
import { type Piece, say } from "../sentence.js";
import { button, type Child, copy, element } from "./dom.js";
import type { ShownCondition, ShownNumber, ShownPart, ShownTuple } from "./shown.js";

export interface Editing {
  readonly failures: ShownCondition["failures"];
  /** Row and column start at 0; a vector has no column. */
  readonly change: (name: string, value: string, row: number, column?: number) => void;
}

const EDITABLE = ["X", "Y", "r", "s", "c", "d", "z", "delta"];

function number(text: string): Child[] {
  const fraction = /^(-?)(\d{1,9})\/(\d{1,9})$/.exec(text);
  if (!fraction) return [text.replaceAll("-", "−")];
  const stacked = element(
    "span",
    { class: "fraction", role: "img", "aria-label": `${fraction[2]} over ${fraction[3]}` },
    element("span", {}, fraction[2]),
    element("span", {}, fraction[3]),
  );
  return [fraction[1] && "−", stacked];
}

/** A failure of r'X + s'Y > 0 at entry j concerns column j of X and of Y. */
function concerns(
  { subject, row, column }: ShownCondition["failures"][number],
  name: string,
  i: number,
  j?: number,
): boolean {
  if (subject.startsWith("r'")) return (name === "X" || name === "Y") && row === i + 1 && i === j;
  const names =
    subject === "r + s"
      ? ["r", "s"]
      : subject === "δ"
        ? ["delta"]
        : /^(Mz|min)/.test(subject)
          ? ["z"]
          : subject === "B'd"
            ? ["d"]
            : [subject];
  return names.includes(name) && row === i + 1 && column === (j === undefined ? undefined : j + 1);
}

function cell(
  name: string,
  { text, exact }: ShownNumber,
  editing: Editing | undefined,
  i: number,
  j?: number,
): HTMLElement {
  const problems = editing?.failures
    .filter((failure) => concerns(failure, name, i, j))
    .map(({ message }) => message)
    .join("; ");
  const marks = {
    class: problems ? "broken" : text === "0" ? "zero" : undefined,
    title: problems || (text === exact ? undefined : exact.slice(0, 200)),
  };
  if (!editing || !EDITABLE.includes(name)) return element("td", marks, ...number(text));
  const place = j === undefined ? `${name}, entry ${i + 1}` : `${name}, row ${i + 1}, column ${j + 1}`;
  const size = String(Math.min(Math.max(text.length, 2), 14));
  const input = element("input", {
    value: text,
    size,
    "aria-label": place,
    "aria-invalid": problems ? "true" : undefined,
    spellcheck: "false",
  });
  input.addEventListener("focus", () => input.value === text && (input.value = exact));
  input.addEventListener("blur", () => input.value === exact && (input.value = text));
  input.addEventListener("change", () => editing.change(name, input.value.replaceAll("−", "-"), i, j));
  return element("td", marks, input);
}

function typeset({ name, shape, rows }: ShownPart, editing?: Editing): HTMLElement {
  const letter = element("var", {}, symbolOf(name));
  if (typeof rows === "string") return element("p", { class: "large" }, letter, rows);
  const cells = rows.map((row, i) =>
    row.map((entry, j) => cell(name, entry, editing, i, shape === "matrix" ? j : undefined)),
  );
  const table = element(
    "table",
    { class: shape === "scalar" ? "scalar" : "matrix", "aria-label": name },
    ...cells.map((row) => element("tr", {}, ...row)),
  );
  return element("div", { class: "equation" }, letter, element("span", {}, "="), table);
}

/** Said once for a group of numbers, in place of a sign before each. */
const cutNote = (shown: readonly { isCut: boolean }[]): Child =>
  shown.some(({ isCut }) => isCut) &&
  element("p", { class: "hint" }, "Long numbers are shown rounded. The proof has them exactly.");

export const typesetAll = (parts: readonly ShownPart[], editing?: Editing): HTMLElement =>
  element(
    "div",
    {},
    element("div", { class: "equations" }, ...parts.map((part) => typeset(part, editing))),
    cutNote(parts),
  );

function tuple({ name, entries, more, doubles }: ShownTuple): HTMLElement {
  const listed = entries.map(({ text }) => text.replaceAll("-", "−")).join(", ");
  const copier: HTMLElement = button("Copy", () => void copy(doubles, name, copier));
  copier.setAttribute("aria-label", `Copy ${name} as doubles`);
  return element(
    "p",
    { class: "tuple" },
    element("var", {}, name),
    ` = (${listed}${more > 0 ? `, and ${more} more` : ""})`,
    copier,
  );
}

/** These wrap like text, so that none is ever clipped. */
export const typesetTuples = (tuples: readonly ShownTuple[]): Child[] => [...tuples.map(tuple), cutNote(tuples)];

export function typesetSentence(pieces: readonly Piece[]): Child[] {
  const piece = (part: string): Child =>
    part.startsWith("_")
      ? element("sub", {}, part.slice(1))
      : /^[A-Za-z]$/.test(part)
        ? element("var", {}, part)
        : part.replaceAll("-", "−");
  const formula = (source: string): Child =>
    element("span", { class: "formula" }, ...source.split(/(min|_(?:\d+|\w)|(?<!\d)e|[A-Za-df-z])/).map(piece));
  return pieces.map(({ text, isMath }) => (isMath ? formula(text) : text));
}

const withFormulas = (text: string): Child[] => typesetSentence(say([text]).pieces);

export function typesetArgument(paragraphs: readonly Paragraph[]): HTMLElement {
  const blocks = paragraphs.flatMap((paragraph) => [
    element(
      "p",
      {},
      paragraph.lead && element("strong", {}, ...withFormulas(`${paragraph.lead}. `)),
      ...withFormulas(paragraph.text),
    ),
    paragraph.items &&
      element("ul", {}, ...punctuated(paragraph).map((item) => element("li", {}, ...withFormulas(item)))),
  ]);
  return element("div", { class: "argument" }, ...blocks);
}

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
