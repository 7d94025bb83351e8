import { parse } from "lossless-json";
import { InputError, located } from "../exact/input-error.js";
import { LIMITS, pastLimit, withinLimit } from "../exact/limits.js";
import { placeIn } from "./text.js";

/** Refuses deep nesting and floods of values before the parser recurses into them. */
function measure(text: string, firstLine: number): void {
  let [depth, values, inString] = [0, 0, false];
  // For the innermost array that holds arrays: how many, and how many values are in them.
  let rows = { depth: -1, count: 0, valuesBefore: 0, areEntries: false };
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (inString) {
      if (char === "\\") at++;
      else if (char === '"') inString = false;
    } else if (char === '"') inString = true;
    else if (char === "]" || char === "}") {
      if (depth-- !== rows.depth) continue;
      if (!rows.areEntries) withinLimit("rows", rows.count);
      withinLimit("entries", rows.areEntries ? rows.count : values - rows.valuesBefore + 1);
      rows = { ...rows, depth: -1 };
    } else if (char === "," && ++values > LIMITS.values)
      throw new InputError(`this JSON is past the limit of ${LIMITS.values.toLocaleString("en-US")} values`);
    else if (char === "[" || char === "{") {
      if (++depth > LIMITS.nesting) throw located(placeIn(text, at, firstLine), pastLimit("nesting", depth));
      if (char === "{") continue;
      if (depth === rows.depth + 1) rows.count++;
      else if (/^\[\s*\[\s*[^[\s]/.test(text.slice(at, at + 200)))
        rows = {
          depth,
          count: 0,
          valuesBefore: values,
          areEntries: /"entries"\s*:\s*$/.test(text.slice(Math.max(0, at - 40), at)),
        };
    }
  }
}

/** JSON with each number kept as its digits, in a string. */
export function parseJson(text: string, firstLine = 1): unknown {
  measure(text, firstLine);
  try {
    return parse(text, null, (digits) => digits);
  } catch (error) {
    const message = error instanceof Error ? error.message : "";
    const offset = Number(/ at position (\d+)$/.exec(message)?.[1] ?? 0);
    const word = /^-?(NaN|Infinity|inf|nan)/.exec(text.slice(offset, offset + 9))?.[1];
    const cause = word
      ? `${word} is not ${/n$/i.test(word) ? "a number" : "finite"}; every entry must be finite`
      : `invalid JSON: ${message
          .replace(/ at position \d+$/, "")
          .replace(/\s/g, " ")
          .slice(0, 120)}`;
    throw new InputError(`${placeIn(text, offset, firstLine)}: ${cause}`);
  }
}

/** Undefined for text that is not JSON. What is past a limit as JSON is past it in any other reading too. */
export function tryJson(text: string): unknown {
  try {
    return parseJson(text);
  } catch (error) {
    if (error instanceof InputError && !error.message.includes("past the limit")) return undefined;
    throw error;
  }
}

export interface Line {
  readonly number: number;
  readonly text: string;
}

export const linesOf = (text: string): Line[] =>
  text.split("\n").flatMap((line, k) => (line.trim() === "" ? [] : [{ number: k + 1, text: line }]));

/** Text that is not one JSON value is a batch if one of its first lines is a whole problem by itself. */
export function looksLikeBatch(text: string): boolean {
  const lines = text.split("\n", 50).filter((line) => line.trim() !== "");
  const isCode = /^[\w.]+\s*(?:=|<-|\()/.test(lines.find((line) => !/^\s*(?:[#%]|import |from )/.test(line)) ?? "");
  return (
    lines.length > 1 &&
    !isCode &&
    lines.some((line) => /^\s*(\{\s*"|\[\s*\[)/.test(line) && tryJson(line) !== undefined)
  );
}
