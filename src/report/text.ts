// Results for a terminal.
import type { CheckResult } from "../api/check.js";
import type { CompareResult } from "../api/compare.js";
import type { Heading } from "../api/problem.js";
import type { ClassName } from "../classes/classify.js";
import { formatDecimal, parseQuotient } from "../exact/numerals.js";
import { significant } from "../linear/doubles.js";
import type { ConditionReport } from "../proof/conditions.js";
import type { MatrixOf } from "../proof/documents.js";
import { argumentIn, punctuated, type Paragraph } from "./argument.js";
import { entriesOfPart, evenlyWritten, mapPart, partsOf, rowsOf, sizeOf, type Part } from "./parts.js";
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
  rounded,
  TABLE_ROWS,
  tableRemark,
  type Result,
} from "./wording.js";

export const SHOWN = { size: 12, entries: 30, failures: 20, characters: 24, width: 100 };

/** Where one entry is too long to read, all are given as decimals. */
export function readablePart(exact: Part): Part {
  const part = evenlyWritten(exact);
  if (entriesOfPart(part).every((entry) => entry.length <= SHOWN.characters)) return part;
  return mapPart(part, (entry) => {
    const decimal = formatDecimal(parseQuotient(entry));
    return decimal !== undefined && decimal.length <= SHOWN.characters
      ? decimal
      : `≈${significant(parseQuotient(entry), 10)}`;
  });
}

export function vectorText(vector: readonly string[], most = SHOWN.entries): string {
  const shown = entriesOfPart(readablePart({ name: "", vector: vector.slice(0, most) }));
  return `(${shown.join(", ")}${vector.length > most ? `, … ${vector.length - most} more` : ""})`;
}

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
  const label = `${part.name === "delta" ? "δ" : part.name} = `;
  if ("scalar" in part) return label + entriesOfPart(readablePart(part))[0];
  if ("vector" in part) return wrapped(label + vectorText(part.vector), "     ");
  const n = sizeOf(part.matrix);
  if (n > SHOWN.size) return `${part.name} is ${n} × ${n}; --json and --out have its entries.`;
  const lines = columns(rowsOf((readablePart(part) as typeof part).matrix), () => true);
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

function conditionsText(conditions: readonly ConditionReport[]): string {
  const lines = conditions.flatMap(({ condition, holds, failures }) => [
    `  ${holds ? "holds" : "FAILS"}  ${conditionLabel(condition)}`,
    ...failures
      .slice(0, SHOWN.failures)
      .map(
        ({ message, miss, required }) =>
          `           ${message}${miss && required && required !== "0" ? ` (off by ${rounded(miss)})` : ""}`,
      ),
    ...(failures.length > SHOWN.failures
      ? [`           and ${failures.length - SHOWN.failures} more; --json lists them all`]
      : []),
  ]);
  return ["Conditions:", ...lines].join("\n");
}

function classesText({ classes, table1 }: Extract<CheckResult, { classes: unknown }>): string {
  const group = (title: string, answer: string): string[] => {
    const names = (Object.keys(classes) as ClassName[])
      .filter((name) => classes[name] === answer)
      .map((name) => CLASS_LABELS[name]);
    return names.length > 0 ? [wrapped(`${title} ${names.join(", ")}.`, "  ")] : [];
  };
  const rows = table1.flatMap(({ row, applies, p }) =>
    applies === "no" ? [] : [[`  row ${row}`, TABLE_ROWS[row - 1], p ? `p = ${vectorText(p, 10)}` : "not tested"]],
  );
  const table = rows.length > 0 ? ["Rows of Table 1:", ...columns(rows, () => false)] : ["No row of Table 1 applies."];
  const remark = tableRemark(table1);
  const groups = [...group("M is:", "yes"), ...group("M is not:", "no"), ...group("Not tested:", "not-tested")];
  return [...groups, ...table, ...(remark ? [wrapped(remark, "")] : [])].join("\n");
}

const title = ({ name, size }: Heading): string =>
  `${name === undefined ? "" : `${printable(name)}, `}${size} × ${size}`;

export const summaryLine = (result: Result): string => `${title(result)}: ${headline(result)}`;

/** `M` is shown where the result has no document that holds it. */
export function resultText(result: Result, M?: MatrixOf<string>): string {
  const parts = partsOf(result);
  if (M && !parts.some(({ name }) => name === "M")) parts.unshift({ name: "M", matrix: M });
  const argument = argumentIn(result);
  const sections = [
    [summaryLine(result), ...remarks(result, argument !== undefined).map((line) => wrapped(line))].join("\n"),
    parts.map(partText).join("\n"),
    ...(argument ?? []).map(paragraphText),
    "conditions" in result ? conditionsText(result.conditions) : "",
    "classes" in result ? classesText(result) : "",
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

export function comparisonText(result: CompareResult): string {
  const rows = result.methods.map(({ method, outcome, iterations, finishingPivots, seconds, z }) => [
    METHOD_LABELS[method],
    `${iterations ?? ""}${finishingPivots ? ` + ${finishingPivots}` : ""}`,
    seconds === undefined ? "" : (1000 * seconds).toFixed(1),
    OUTCOME_LABELS[outcome] + (z ? `, z = ${vectorText(z, 10)}` : ""),
  ]);
  const source =
    result.certificate && result.p
      ? `p = ${vectorText(result.p, 10)} from a ${KIND_NAMES[result.certificate]}`
      : "no certificate";
  return [
    `${title(result)}: ${source}`,
    ...columns([["method", "iterations", "ms", "outcome"], ...rows], (j) => j === 1 || j === 2).map(
      (line) => `  ${line}`,
    ),
  ].join("\n");
}

export function comparisonLine(result: CompareResult): string {
  const methods = result.methods.map(
    ({ method, outcome, iterations, seconds = 0 }) =>
      `${METHOD_LABELS[method]} ${OUTCOME_LABELS[outcome]}${iterations === undefined ? "" : ` (${iterations}, ${(1000 * seconds).toFixed(1)} ms)`}`,
  );
  return `${title(result)}: ${methods.join("; ")}`;
}
