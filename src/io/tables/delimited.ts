// CSV, TSV and text with spaces. Papa Parse splits the cells, but we find the delimiter: it misjudges `1,5;2,5`.
import Papa from "papaparse";
import { InputError } from "../../exact/input-error.js";
import { LIMITS, withinLimit } from "../../exact/limits.js";
import type { Matrix } from "../../exact/matrix.js";
import { type Delimiter, DELIMITERS, type Request } from "../source.js";
import { occurrences } from "../text.js";
import { isNumeric } from "./cells.js";
import type { TableRow } from "./table-rows.js";
import { tableMatrix } from "./table.js";

/** Comments are emptied and not removed, so that lines keep their numbers. A cell such as #N/A is no comment.
 * Nor is #T or !T, which is a large bracket with a transposition in the text of a PDF.
 * Markdown's rule under a header goes too, and a semicolon that only ends a row. */
const COMMENT =
  /^[ \t]*(?![#!]T[ \t]*$)(?:#(?![A-Z/0]+[!?]?[,;\t]|[A-Z/0]+[!?]|N\/A|[,;\t])|%|\/\/|!).*|(?<!\p{L})[ \t]#(?![A-Z/0]{3}).*|[ \t]#(?=\s).*|[ \t]%(?= .*[^-+\d\s.,;%]).*|^"?sep=."?$|^[ \t]*\|?(?:[ \t]*:?-+:?[ \t]*\|)+(?:[ \t]*:?-+:?)?[ \t]*$|;[ \t]*$(?<=^[^;\n]*\d[ \t]+-?[\d.]+;[ \t]*)/gmu;

/** A title may begin with a quoted word and go on, which Papa Parse takes for a quotation that is never closed. */
const QUOTED_WORD = /^"([^"\n]*)"(?= +\p{L}[^"\n]*$)/gmu;

function unquoted(cell: string): string {
  const bare = cell.trim();
  // Markdown's bold type is no part of a cell.
  if (bare[0] === "*") return bare.replace(/^\*\*(.+)\*\*$/, "$1");
  return bare.length > 1 && `"'`.includes(bare[0]) && bare.endsWith(bare[0]) ? bare.slice(1, -1).trim() : bare;
}

function split(text: string, delimiter: Delimiter): TableRow[] {
  if (delimiter === "space")
    return text
      .split("\n")
      .map((line, k) => ({ line: k + 1, column: 1, cells: (line.match(/"[^"]*"|\S+/g) ?? []).map(unquoted) }));
  const { data, errors } = Papa.parse<string[]>(text.replace(QUOTED_WORD, "$1"), {
    delimiter: DELIMITERS[delimiter],
    newline: "\n",
  });
  let next = 1;
  const rows = data.map((cells) => {
    const line = next++;
    for (const cell of cells) if (cell.includes("\n")) next += cell.split("\n").length - 1;
    return { line, lastLine: next - 1, column: 1, cells: cells.map(unquoted) };
  });
  const open = errors.find(({ code }) => code === "MissingQuotes");
  if (open) throw new InputError(`line ${rows[open.row ?? 0].line}: a quotation mark is never closed`);
  return rows;
}

/** The delimiters that put the most digits into cells that are numbers. */
function likelyDelimiters(text: string): Delimiter[] {
  const lines = text
    .split("\n", 200)
    .map((line) => line.replace(/\d{20,}/g, (digits) => digits.slice(0, 20)).slice(0, 2000));
  const present = (Object.keys(DELIMITERS) as Delimiter[]).filter(
    (name) => name === "space" || lines.some((line) => line.includes(DELIMITERS[name])),
  );
  const scores = present.map((name) => {
    const cells = lines
      .flatMap(
        (line) =>
          line.match(name === "space" ? /"[^"]*"|\S+/g : new RegExp(`"[^"]*"|[^${DELIMITERS[name]}]+`, "g")) ?? [],
      )
      .map(unquoted);
    return cells.filter(isNumeric).join("").replace(/\D/g, "").length;
  });
  // A title with a year in it must not outvote the numbers, so near ties are all tried.
  const likely = present.filter((_, k) => scores[k] >= 0.6 * Math.max(...scores));
  const ranked = likely.toSorted((a, b) => scores[present.indexOf(b)] - scores[present.indexOf(a)]);
  // Spaces would close up an empty cell that a stricter delimiter shows.
  const hidesGaps =
    lines.some((line) => /[;|]/.test(line) && isNumeric(line.split(/[;|]/)[1].trim())) ||
    (ranked.includes("tab") &&
      !lines.some(
        (line) => /\d +[-+\d]/.test(line) && line.split(/\s+/).every((cell) => cell === "" || isNumeric(cell)),
      ));
  return hidesGaps && ranked.length > 1 ? ranked.filter((name) => name !== "space") : ranked;
}

/** Room for a header and titles. */
const SPARE_LINES = 10;

interface TableReading {
  readonly delimiter: Delimiter;
  readonly matrix: Matrix;
  readonly notes: readonly string[];
}

/** Counts lines, and the cells of a middle one, so that a table past the limits is refused before it is split. */
function requireWithinLimits(text: string, delimiter: Delimiter, { shape, options }: Request): void {
  if (text.length < LIMITS.rows) return;
  const lines = occurrences(text, /\d.*/g);
  const isLongVector = shape !== "square" && lines < shape.length + SPARE_LINES;
  if (!isLongVector) withinLimit("rows", lines);
  const cellsFrom = (at: number): readonly string[] => {
    const line = /.*/y;
    line.lastIndex = text.lastIndexOf("\n", at) + 1;
    const found = line.exec(text)?.[0] ?? "";
    withinLimit(
      "rows",
      occurrences(found, delimiter === "space" ? /\S+/g : new RegExp(`[${DELIMITERS[delimiter]}]`, "g")) - 1,
    );
    return split(found, delimiter)[0]?.cells ?? [];
  };
  const width = cellsFrom(text.length >> 1).filter(isNumeric).length;
  const mayHaveLabels = options.header ?? options.labels ?? !cellsFrom(0).every(isNumeric);
  withinLimit("entries", mayHaveLabels ? (lines - SPARE_LINES) * (width - 1) : lines * width);
}

export function readTable(source: string, request: Request): Matrix {
  const { options, note } = request;
  const comments = [...source.matchAll(COMMENT)];
  const text = comments.length > 0 ? source.replace(COMMENT, "") : source;
  const delimiters = options.delimiter ? [options.delimiter] : likelyDelimiters(text);
  requireWithinLimits(text, delimiters[0], request);
  const readings: TableReading[] = [];
  const errors: InputError[] = [];
  for (const delimiter of delimiters) {
    const notes: string[] = [];
    try {
      const style = { aligned: delimiter !== "space", pointMayGroup: delimiter === "semicolon", comments };
      const matrix = tableMatrix(split(text, delimiter), source, style, {
        ...request,
        note: (line) => notes.push(line),
      });
      // After the likelier delimiter has failed, one cell that survives by skipping the rest is no reading.
      const isRemnant =
        errors.length + readings.length > 0 &&
        options.decimal === undefined &&
        matrix.height * matrix.width === 1 &&
        request.shape === "square";
      if (!isRemnant && !readings.some((other) => other.matrix.equals(matrix)))
        readings.push({ delimiter, matrix, notes });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.push(error);
    }
  }
  if (readings.length === 0) throw errors[0];
  if (readings.length > 1)
    throw new InputError(
      `the table reads differently with ${readings.map(({ delimiter }) => `--delimiter ${delimiter}`).join(" and with ")}; pass one of them`,
    );
  readings[0].notes.forEach((line) => note(line));
  return readings[0].matrix;
}
