// The lines that pass between the fuzzer and a solver's program.
import { quoted } from "../../exact/input-error.js";
import { bitLength, magnitude } from "../../exact/integer.js";
import { fromDouble } from "../../exact/rational.js";
import type { Fault, SolverProblem } from "../../fuzz/judge.js";
import { isRecord } from "../../proof/read.js";

/** Braces tried as the start or the end of a reply, in a line that also has chatter. */
const MOST_BRACES = 20;

/** A number in full: its shortest decimal means the same double, but not the same fraction. */
function numeral(value: number): string {
  const { num, den } = fromDouble(value);
  const places = bitLength(den) - 1;
  if (places === 0) return Number.isSafeInteger(value) ? String(num) : `${num}.0`;
  const digits = String(magnitude(num) * 5n ** BigInt(places)).padStart(places + 1, "0");
  return `${num < 0n ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

export function requestLine({ M, q, ...rest }: SolverProblem): string {
  const list = (row: readonly (number | null)[]): string =>
    `[${row.map((value) => (value === null ? "null" : numeral(value))).join()}]`;
  const others = Object.entries(rest).map(([name, values]) => `,"${name}":${list(values)}`);
  return `{"M":[${M.map(list).join()}],"q":${list(q)}${others.join("")}}\n`;
}

function parsed(text: string): unknown {
  try {
    // Python, C and others print these words, which JSON lacks.
    return JSON.parse(text.replace(/(?<=[[,:]\s*)[-+]?(?:nan|infinity|inf)(?=\s*[,\]}])/gi, '"NaN"'));
  } catch {
    return undefined;
  }
}

/** The reply in a line, whatever stands before and after it; undefined if the line is all chatter. */
export function replyIn(line: string): { reply: unknown } | Fault | undefined {
  const places = (pattern: RegExp): number[] => [...line.matchAll(pattern)].map(({ index }) => index);
  const ends = places(/\}/g);
  for (const start of places(/\{\s*"/g).slice(0, MOST_BRACES)) {
    for (const end of ends.filter((place) => place > start).slice(0, MOST_BRACES)) {
      const reply = parsed(line.slice(start, end + 1));
      if (isRecord(reply) && ("z" in reply || "status" in reply)) return { reply };
    }
  }
  // Anything else that opens like JSON or like a Python dictionary was meant as a reply.
  if (!/^\{\s*(?:["'}]|z\b|status\b|$)/.test(line)) return undefined;
  const reply = parsed(line);
  return reply === undefined ? { kind: "malformed", message: `the reply is not JSON: ${quoted(line)}` } : { reply };
}
