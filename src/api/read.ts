import { Matrix } from "../exact/matrix.js";
import { open, problemIn } from "../io/input.js";
import type { ReadOptions } from "../io/source.js";
import { shapeOf } from "../parts.js";
import { readMatrix, readVector } from "../proof/read.js";
import { fieldsOf } from "./input/fields.js";
import type { Problem } from "./input/problem.js";
import { strings, writeMatrix } from "./write.js";

export interface ReadResult {
  /** M, and whatever else the file holds under one of our names, with exact strings for numbers. */
  problem: Problem & Record<string, unknown>;
  /** What was skipped or assumed. */
  notes: string[];
}

/** Reads one problem or document in any supported format, found from the content. */
export async function read(content: Uint8Array | string, options: ReadOptions = {}): Promise<ReadResult> {
  const notes: string[] = [];
  const fields = fieldsOf(await problemIn(await open(content, options), "verify", options, (note) => notes.push(note)));
  const M = readMatrix(fields.M, "M");
  const plain = Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => {
      if (!(value instanceof Matrix)) return [key, value];
      return [key, shapeOf(key) === "matrix" ? writeMatrix(value) : strings(readVector(value, key, M.height))];
    });
  return { problem: Object.fromEntries(plain) as ReadResult["problem"], notes };
}
