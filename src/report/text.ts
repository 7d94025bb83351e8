// Results for a terminal.
import type { Checked, TableRow } from "../api/check.js";
import type { Compared } from "../api/compare.js";
import type { Heading } from "../api/input/problem.js";
import type { Exact } from "../api/write.js";
import type { ClassName } from "../classes/classify.js";
import { Matrix } from "../exact/matrix.js";
import { equal, isZero } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { formatRounded } from "../linear/doubles.js";
import type { Condition, Failure } from "../proof/conditions.js";
import { argumentIn } from "./argument/argument.js";
import { type Paragraph, punctuated } from "./argument/paragraph.js";
import { inSentence, notationOf, shownParts, vectorText } from "./notation.js";
import { isAnswer, type Part, sizeOfPart } from "./parts.js";
import {
  CLASS_LABELS,
  conditionLabel,
  headline,
  KIND_NAMES,
  method,
  METHOD_LABELS,
  OUTCOME_LABELS,
  printable,
  remarks,
  type Result,
  TABLE_ROWS,
  tableRemark,
  UNIQUE,
} from "./wording.js";

const SHOWN = { size: 12, failures: 20, width: 100 };

function wrapped(text: string, indent = ""): string {
  const lines = [""];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (lines[last] !== "" && lines[last].length + word.length >= SHOWN.width) lines.push(indent + word);
    else lines[last] += lines[last] === "" ? word : ` ${word}`;
  }
  return lines.join("\n");
}

export function columns(rows: readonly (readonly string[])[], isRightAligned: (j: number) => boolean): string[] {
  const widths = rows[0].map((_, j) => Math.max(...rows.map((row) => row[j].length)));
  return rows.map((row) =>
    row
      .map((cell, j) => (isRightAligned(j) ? cell.padStart(widths[j]) : cell.padEnd(widths[j])))
      .join("  ")
      .trimEnd(),
  );
}

export function partText(part: Part): string {
  const { name, value, isFloat } = part;
  if ("length" in value) return wrapped(vectorText(name, value, undefined, isFloat), "     ");
  const n = sizeOfPart(part);
  if (n > SHOWN.size) return `${name} is ${n} × ${n}; --json and --out have its entries.`;
  const { write, isRounded } = notationOf(part);
  const label = `${name === "delta" ? "δ" : name} ${isRounded ? "≈" : "="} `;
  if ("num" in value) return label + write(value);
  const lines = columns(
    value.toRows().map((row) => row.map((entry) => write(entry))),
    () => true,
  );
  return lines.map((line, i) => `${i === 0 ? label : "    "}[ ${line} ]`).join("\n");
}

function paragraphText(paragraph: Paragraph): string {
  const { lead, text } = paragraph;
  const lines = [
    wrapped(plain(lead ? `${lead}. ${text}` : text)),
    ...punctuated(paragraph).map((item) => `  ${wrapped(plain(item), "      ")}`),
  ];
  return lines.join("\n");
}

const plain = (text: string): string => text.replaceAll("$", "");

function failureText({ message, miss, required }: Failure): string {
  return `           ${message(inSentence)}${miss && required && !isZero(required) ? ` (off by ${formatRounded(miss)})` : ""}`;
}

function conditionsText(conditions: readonly Condition[]): string {
  const lines = conditions.flatMap(({ statement, failures }) => [
    `  ${failures.length === 0 ? "holds" : "FAILS"}  ${conditionLabel(statement)}`,
    ...failures.slice(0, SHOWN.failures).map(failureText),
    ...(failures.length > SHOWN.failures
      ? [`           and ${failures.length - SHOWN.failures} more; --json lists them all`]
      : []),
  ]);
  return ["Conditions:", ...lines].join("\n");
}

/** The rows of Table 1, those with the same p on one line. */
export function tableRows(table1: readonly TableRow<Exact>[], areFloats = false): { rows: string; p: string }[] {
  const groups: TableRow<Exact>[][] = [];
  const isSame = (a: Vector | undefined, b: Vector | undefined): boolean =>
    a === b || (a !== undefined && b !== undefined && a.every((entry, i) => equal(entry, b[i])));
  for (const row of table1.filter(({ applies }) => applies !== "no")) {
    const group = groups.find(([first]) => isSame(first.p, row.p));
    if (group) group.push(row);
    else groups.push([row]);
  }
  return groups.map((group) => {
    const [{ row: first, p }] = group;
    const rows = group.map(({ row }) => `${row} (${TABLE_ROWS[row - 1]})`).join(", ");
    return { rows, p: !p ? "not tested" : first === 1 ? "the p above" : vectorText("p", p, 10, areFloats) };
  });
}

function classesText({ classes, table1 }: Extract<Checked<Exact>, { classes: unknown }>, areFloats: boolean): string {
  const group = (title: string, answer: string): string[] => {
    const names = (Object.keys(classes) as ClassName[])
      .filter((name) => classes[name] === answer)
      .map((name) => CLASS_LABELS[name]);
    return names.length > 0 ? [wrapped(`${title} ${names.join(", ")}.`, "  ")] : [];
  };
  const rows = tableRows(table1, areFloats).map(({ rows, p }) => `  ${wrapped(`${rows}: ${p}`, "    ")}`);
  const table = rows.length > 0 ? ["Rows of Table 1:", ...rows] : ["No row of Table 1 applies."];
  const remark = tableRemark(table1);
  const groups = [...group("M is:", "yes"), ...group("M is not:", "no"), ...group("Not tested:", "not-tested")];
  const unique = classes.hiddenK === "yes" ? [UNIQUE] : [];
  return [...groups, ...unique, ...table, ...(remark ? [wrapped(remark, "")] : [])].join("\n");
}

const title = ({ name, size }: Heading): string =>
  `${name === undefined ? "" : `${printable(name)}, `}${size} × ${size}`;

export const summaryLine = (result: Result): string => `${title(result)}: ${headline(result)}`;

/** The answer comes first, then the problem and the proof. `M` is shown where the result has no document that holds it. */
export function resultText(result: Result, M?: Matrix, areFloats = false): string {
  const { parts, omission } = shownParts(result, areFloats);
  if (M && M.height <= SHOWN.size && !parts.some(({ name }) => name === "M")) parts.unshift({ name: "M", value: M });
  const answers = "conditions" in result ? [] : parts.filter((part) => isAnswer(part) && part.name in result);
  const first = answers.toSorted((a, b) => Number(a.name === "p") - Number(b.name === "p"));
  const argument = argumentIn(result);
  const said = remarks(result, argument !== undefined).map(({ text, advice }) =>
    [text, advice].filter(Boolean).join(" "),
  );
  const sections = [
    [summaryLine(result), ...said.map((line) => wrapped(line)), ...first.map(partText)].join("\n"),
    [
      ...parts.filter((part) => !answers.includes(part)).map(partText),
      ...(omission ? [`${omission} --json and --out have it.`] : []),
    ].join("\n"),
    ...(argument ?? []).map(paragraphText),
    "conditions" in result ? conditionsText(result.conditions) : "",
    "classes" in result ? classesText(result, areFloats) : "",
    [
      method(result),
      "proof" in result && result.proof && !("conditions" in result)
        ? "The proof was verified in exact arithmetic."
        : undefined,
    ]
      .filter(Boolean)
      .join(" "),
  ];
  return sections.filter((section) => section !== "").join("\n\n");
}

export function comparisonText(result: Compared<Exact>): string {
  const rows = result.methods.map(({ method, outcome, iterations, finishingPivots, seconds, z }) => [
    METHOD_LABELS[method],
    `${iterations ?? ""}${finishingPivots ? ` + ${finishingPivots}` : ""}`,
    seconds === undefined ? "" : (1000 * seconds).toFixed(1),
    OUTCOME_LABELS[outcome] + (z ? `, ${vectorText("z", z, 10)}` : ""),
  ]);
  const source =
    result.certificate && result.p
      ? `${vectorText("p", result.p, 10)} from a ${KIND_NAMES[result.certificate]}`
      : "no certificate";
  return [
    `${title(result)}: ${source}`,
    ...columns([["method", "iterations", "ms", "outcome"], ...rows], (j) => j === 1 || j === 2).map(
      (line) => `  ${line}`,
    ),
  ].join("\n");
}

export function comparisonLine(result: Compared<Exact>): string {
  const methods = result.methods.map(
    ({ method, outcome, iterations, seconds = 0 }) =>
      `${METHOD_LABELS[method]} ${OUTCOME_LABELS[outcome]}${iterations === undefined ? "" : ` (${iterations}, ${(1000 * seconds).toFixed(1)} ms)`}`,
  );
  return `${title(result)}: ${methods.join("; ")}`;
}
