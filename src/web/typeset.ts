// Matrices and vectors as tables with brackets, with the entries that break a condition marked.
import { parseRational } from "../exact/numerals.js";
import { significant } from "../linear/doubles.js";
import type { FailureReport } from "../proof/conditions.js";
import { punctuated, type Paragraph } from "../report/argument.js";
import { entriesOfPart, evenlyWritten, rowsOf, sizeOf, type Part } from "../report/parts.js";
import { vectorText } from "../report/text.js";
import { element, type Child } from "./dom.js";

const LARGEST = 16;
/** A longer number is shortened to a few digits; its cell's tooltip and the download have all of it. */
const LONGEST = { characters: 11, digits: 4 };

const shortened = (text: string): string =>
  text.length > LONGEST.characters ? `≈${significant(parseRational(text), LONGEST.digits)}` : text;

export interface Editing {
  readonly failures: readonly FailureReport[];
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
function concerns({ subject, row, column }: FailureReport, name: string, i: number, j?: number): boolean {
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

function cell(name: string, text: string, editing: Editing | undefined, i: number, j?: number): HTMLElement {
  const problems = editing?.failures
    .filter((failure) => concerns(failure, name, i, j))
    .map(({ message }) => message)
    .join("; ");
  const marks = {
    class: problems ? "broken" : text === "0" ? "zero" : undefined,
    title: problems || (shortened(text) === text ? undefined : text.slice(0, 200)),
  };
  if (!editing || !EDITABLE.includes(name)) return element("td", marks, ...number(shortened(text)));
  const place = j === undefined ? `${name}, entry ${i + 1}` : `${name}, row ${i + 1}, column ${j + 1}`;
  const size = String(Math.min(Math.max(shortened(text).length, 2), 14));
  const input = element("input", {
    value: shortened(text),
    size,
    "aria-label": place,
    "aria-invalid": problems ? "true" : undefined,
    spellcheck: "false",
  });
  input.addEventListener("focus", () => input.value.startsWith("≈") && (input.value = text));
  input.addEventListener("blur", () => input.value === text && (input.value = shortened(text)));
  input.addEventListener("change", () => editing.change(name, input.value.replaceAll("−", "-"), i, j));
  return element("td", marks, input);
}

function typeset(exact: Part, editing?: Editing): HTMLElement {
  const { name } = exact;
  const part = entriesOfPart(exact).length <= LARGEST ** 2 ? evenlyWritten(exact) : exact;
  const n = "matrix" in part ? sizeOf(part.matrix) : "vector" in part ? part.vector.length : 1;
  const letter = element("var", {}, name === "delta" ? "δ" : name);
  if (n > LARGEST) {
    const text = "vector" in part ? ` = (${vectorText(part.vector, 6).slice(1)}` : ` is ${n} × ${n}`;
    return element("p", { class: "large" }, letter, text);
  }
  const rows =
    "matrix" in part
      ? rowsOf(part.matrix).map((row, i) => row.map((text, j) => cell(name, text, editing, i, j)))
      : ("vector" in part ? part.vector : [part.scalar]).map((text, i) => [cell(name, text, editing, i)]);
  const table = element(
    "table",
    { class: "scalar" in part ? "scalar" : "matrix", "aria-label": name },
    ...rows.map((cells) => element("tr", {}, ...cells)),
  );
  return element("div", { class: "equation" }, letter, element("span", {}, "="), table);
}

export const typesetAll = (parts: readonly Part[], editing?: Editing): HTMLElement =>
  element("div", { class: "equations" }, ...parts.map((part) => typeset(part, editing)));

/** Text with its formulas, which stand between dollar signs. */
function withFormulas(text: string): Child[] {
  const piece = (part: string): Child =>
    part.startsWith("_")
      ? element("sub", {}, part.slice(1))
      : /^[A-Za-z]$/.test(part)
        ? element("var", {}, part)
        : part.replaceAll("-", "−");
  const formula = (source: string): Child =>
    element("span", { class: "formula" }, ...source.split(/(_(?:\d+|\w)|(?<!\d)e|[A-Za-df-z])/).map(piece));
  return text.split("$").map((part, k) => (k % 2 === 0 ? part : formula(part)));
}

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
