// Results for a terminal.
import type { Membership } from "../api/check.js";
import type { MethodReport } from "../api/compare.js";
import type { ClassName } from "../classes/classify.js";
import { isZero } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { formatRounded } from "../linear/doubles.js";
import { hasPart, type Part, sizeOfPart, symbolOf } from "../parts.js";
import type { Condition, Failure } from "../proof/conditions.js";
import { type Remark, withFlags } from "../sentence.js";
import { argumentFor, paragraphsOf, remarksBeside } from "./argument/argument.js";
import { type Paragraph, punctuated } from "./argument/paragraph.js";
import { inSentence, notationOf, shownParts, vectorSentence } from "./notation.js";
import { caveatsIn, type Format, nameAt, type Report } from "./report.js";
import { CLASS_LABELS, conditionLabel, METHOD_LABELS, OUTCOME_LABELS, printable, UNIQUE } from "./wording.js";

const SHOWN = { size: 12, failures: 20, width: 100 };

function wrapLines(text: string, indent = ""): string {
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

export function partText(part: Omit<Part, "role">): string {
  const { name, value, isFloat } = part;
  if ("length" in value) return wrapLines(String(vectorSentence(symbolOf(name), value, isFloat)), "     ");
  const n = sizeOfPart(part);
  if (n > SHOWN.size) return `${symbolOf(name)} is ${n} × ${n}; --json and --out have its entries.`;
  const { write, isRounded } = notationOf(part);
  const label = `${symbolOf(name)} ${isRounded ? "≈" : "="} `;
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
    wrapLines(plain(lead ? `${lead}. ${text}` : text)),
    ...punctuated(paragraph).map((item) => `  ${wrapLines(plain(item), "      ")}`),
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

function classesText({ classes, table1 }: Report): string {
  if (!classes || !table1) return "";
  const group = (title: string, answer: Membership): string[] => {
    const names = (Object.keys(classes) as ClassName[])
      .filter((name) => classes[name] === answer)
      .map((name) => CLASS_LABELS[name]);
    return names.length > 0 ? [wrapLines(`${title} ${names.join(", ")}.`, "  ")] : [];
  };
  const rows = table1.rows.map(({ title, p }) => `  ${wrapLines(`${title}: ${p}`, "    ")}`);
  const table = rows.length > 0 ? ["Rows of Table 1:", ...rows] : ["No row of Table 1 applies."];
  const groups = [...group("M is:", "yes"), ...group("M is not:", "no"), ...group("Not tested:", "not-tested")];
  const unique = classes.hiddenK === "yes" ? [UNIQUE] : [];
  return [...groups, ...unique, ...table, ...(table1.remark ? [wrapLines(String(table1.remark))] : [])].join("\n");
}

const title = ({ name, size }: Report): string =>
  `${name === undefined ? "" : `${printable(name)}, `}${size} × ${size}`;
const remarkText = (remark: Pick<Remark, "sentence" | "advice">): string => printable(withFlags(remark));

/** The problem and the proof. Where r is p and s is 0, one line says so. */
function proofLines(parts: readonly Part[], { proof, conditions }: Report): string[] {
  const isPlain = !conditions && proof !== undefined && hasPart(proof, "r") && proof.s.every(isZero);
  return parts.flatMap((part) => {
    if (!isPlain || (part.name !== "r" && part.name !== "s")) return partText(part);
    return part.name === "r" ? "r = p and s = 0" : [];
  });
}

function methodsTable(methods: readonly MethodReport[]): string[] {
  const rows = methods.map(({ method, outcome, iterations, finishingPivots, seconds, z }) => [
    METHOD_LABELS[method],
    `${iterations ?? ""}${finishingPivots ? ` + ${finishingPivots}` : ""}`,
    seconds === undefined ? "" : (1000 * seconds).toFixed(1),
    OUTCOME_LABELS[outcome] + (z ? `, ${vectorSentence("z", z, false, 10)}` : ""),
  ]);
  return columns([["method", "iterations", "ms", "outcome"], ...rows], (j) => j === 1 || j === 2).map(
    (line) => `  ${line}`,
  );
}

/** The answer comes first, then the problem and the proof. */
export function reportText(report: Report): string {
  const { conditions, methods, givenM } = report;
  const argument = report.proof && argumentFor(report.proof);
  const opening = [
    `${title(report)}: ${remarkText(report.headline)}`,
    ...remarksBeside(argument, report).map((remark) => wrapLines(remarkText(remark))),
  ];
  if (methods) return [...opening, ...methodsTable(methods)].join("\n");
  const { parts, omission } = shownParts(report);
  if (givenM.height <= SHOWN.size && !parts.some(({ name }) => name === "M"))
    parts.unshift({ name: "M", role: "problem", value: givenM });
  const answers = conditions ? [] : parts.filter(({ role }) => role === "answer");
  const first = answers.toSorted((a, b) => Number(a.name === "p") - Number(b.name === "p"));
  const rest = parts.filter((part) => !answers.includes(part));
  const sections = [
    [...opening, ...first.map(partText)].join("\n"),
    [...proofLines(rest, report), ...(omission ? [`${omission} --json and --out have it.`] : [])].join("\n"),
    ...(argument ? paragraphsOf(argument) : []).map(paragraphText),
    conditions ? conditionsText(conditions) : "",
    classesText(report),
    report.route.join(" "),
  ];
  return sections.filter((section) => section !== "").join("\n\n");
}

const methodInBrief = ({ method, outcome, iterations, seconds = 0 }: MethodReport): string =>
  `${METHOD_LABELS[method]} ${OUTCOME_LABELS[outcome]}${iterations === undefined ? "" : ` (${iterations}, ${(1000 * seconds).toFixed(1)} ms)`}`;

/** The headline and the caveats. The columns of q and the pages of an array also get their z. */
function reportLine(report: Report, place: string): string {
  const z = place.startsWith("line")
    ? undefined
    : report.parts.find(({ name, role }) => name === "z" && role === "answer");
  return [
    `${title(report)}:`,
    report.methods ? report.methods.map(methodInBrief).join("; ") : remarkText(report.headline),
    ...caveatsIn(report).map(remarkText),
    ...(z ? [vectorSentence("z", z.value as Vector, z.isFloat, 10)] : []),
  ].join(" ");
}

/** A line for each problem of a file that has several, and else all of the report. */
export const textFormat = (): Format => ({
  result(report, position) {
    const named = { ...report, name: nameAt(position, report.name) };
    return position.place ? reportLine(named, position.place) : reportText(named);
  },
  error: (message, name, { place }) => place && `${printable(name ?? place)}: Error: ${message}`,
});
