import { parse } from "lossless-json";
import { InputError, located } from "../exact/input-error.js";
import { LIMITS, withinLimit } from "../exact/limits.js";
import { placeIn } from "./text.js";

/** A sparse entry is three values, and a certificate holds three matrices. */
const MOST_VALUES = 3 * LIMITS.entries;

/** Refuses deep nesting and floods of values before the parser recurses into them. */
function measure(text: string, firstLine: number): void {
  let [depth, values, inString] = [0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (inString) {
      if (char === "\\") at++;
      else if (char === '"') inString = false;
    } else if (char === '"') inString = true;
    else if (char === "]" || char === "}") depth--;
    else if (char === "," && ++values > MOST_VALUES)
      throw new InputError(`this JSON is past the limit of ${MOST_VALUES.toLocaleString("en-US")} values`);
    else if ((char === "[" || char === "{") && ++depth > LIMITS.nesting) {
      try {
        withinLimit("nesting", depth);
      } catch (error) {
        throw located(placeIn(text, at, firstLine), error);
      }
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

export function tryJson(text: string): unknown {
  try {
    return parseJson(text);
  } catch (error) {
    if (error instanceof InputError) return undefined;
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
  return lines.length > 1 && lines.some((line) => /^\s*(\{\s*"|\[\s*\[)/.test(line) && tryJson(line) !== undefined);
}
