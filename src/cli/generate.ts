import fc from "fast-check";
import { InputError } from "../exact/input-error.js";
import { problems } from "../fuzz/arbitraries.js";
import { seedFrom } from "../fuzz/harness.js";
import { requireWritable, writeWhole } from "./files.js";
import type { Arguments } from "./flags.js";
import { familiesIn } from "./fuzz.js";
import { EXIT, print } from "./terminal.js";

/** Each line is a document, so `verify` takes it, and has M and q, so `check` and `solve` take it too. */
export async function generateCommand(args: Arguments): Promise<number> {
  const [size = 4, count = 10, out] = [args.number("size"), args.number("count"), args.text("out")];
  if (!Number.isInteger(count) || count < 1)
    throw new InputError(`--count should be a whole number from 1, but is ${count}`);
  if (out !== undefined) requireWritable(out, []);
  const seed = seedFrom(args.number("seed") ?? 1);
  const samples = problems({
    family: familiesIn(args) ?? "hidden-z",
    q: args.text("q-kind"),
    minSize: size,
    maxSize: size,
  });
  const lines: string[] = [];
  let made = 0;
  // A property draws one sample at a time, where fc.sample would hold them all.
  const emit = fc.asyncProperty(samples, async ({ family, q, p, proof }) => {
    const line = JSON.stringify({
      name: `${family}-${size}-${seed}-${++made}`,
      family,
      ...proof,
      q: q.map(String),
      p: p?.map(String),
    });
    if (out === undefined) print(line);
    else lines.push(`${line}\n`);
    if (made % 100 === 0) await new Promise((resume) => setImmediate(resume));
  });
  await fc.assert(emit, { seed, numRuns: count, unbiased: true, endOnFailure: true });
  if (out !== undefined) writeWhole(out, lines);
  return EXIT.yes;
}
