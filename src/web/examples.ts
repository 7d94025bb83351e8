// Documents as a person would type them into the box.
import { PART_NAMES, shapeOf } from "../parts.js";
import { isRecord } from "../proof/read.js";
import { documentText } from "../report/json.js";
import { columns } from "../report/text.js";
import { printable } from "../report/wording.js";

type Written = Readonly<Record<string, unknown>>;

function assignment(name: string, value: unknown): string {
  if (!Array.isArray(value)) return `${name} = ${String(value)}`;
  if (!Array.isArray(value[0])) return `${name} = [${value.join("; ")}]`;
  return `${name} = [${columns(value as string[][], () => true).join("\n     ")}]`;
}

/** Matrices in brackets. A tree is left out, as the page finds one again. */
function boxText(document: Written): string {
  const parts = PART_NAMES.filter(
    (name) =>
      document[name] !== undefined && !/bound|tree/.test(shapeOf(name) ?? "") && !(name === "p" && "X" in document),
  );
  if (parts.some((name) => isRecord(document[name]))) return documentText(document);
  const comments = [document.name, document.note].flatMap((text) =>
    typeof text === "string" ? [`% ${printable(text)}`] : [],
  );
  return [...comments.slice(0, 1), ...parts.map((name) => assignment(name, document[name])), ...comments.slice(1)].join(
    "\n",
  );
}

/** By name, with the paper's examples first. */
export function exampleTexts(files: readonly string[]): Map<string, string> {
  const documents = files.map((text) => JSON.parse(text) as Written & { name: string; Y: string[][] });
  // The paper prints 0 for the first entry of Y, where MX has 2.
  const misprinted = documents
    .filter(({ name }) => name === "Example 17")
    .map((document) => ({
      ...document,
      name: "Example 17 as printed",
      note: undefined,
      Y: document.Y.with(0, document.Y[0].with(0, "0")),
    }));
  const isFromPaper = ({ name }: { name: string }): number => Number(name.startsWith("Example"));
  const sorted = [...documents, ...misprinted].sort(
    (a, b) => isFromPaper(b) - isFromPaper(a) || a.name.localeCompare(b.name),
  );
  return new Map(sorted.map((document) => [document.name, boxText(document)]));
}

/** What the page opens on. Its q is in the same box, so that a paste replaces both. */
export const FIRST_EXAMPLE = `% Replace this example by yours.
M = [ 2  -2  -2
     -1   2   1
     -1   0   2]
q = [1; -3; 2]`;
