import fc from "fast-check";
import { toPlainData, verifiedDocument } from "../../api/write.js";
import { InputError } from "../../exact/input-error.js";
import { seedFrom } from "../../fuzz/harness.js";
import { samples } from "../../fuzz/samples.js";
import { writeWhole } from "../files.js";
import type { Arguments } from "../flags.js";
import { EXIT, print } from "../terminal.js";
import { familiesIn, requireWritableJson, shapeIn } from "./command.js";

/** Each line is a document, so `verify` takes it, and has M and q, so `check` and `solve` take it too. */
export async function generateCommand(args: Arguments): Promise<number> {
  const minSize = args.number("min-size");
  const [size = Math.max(4, minSize ?? 0), count = 10, out] = [
    args.number("size"),
    args.number("count"),
    args.text("out"),
  ];
  if (!Number.isInteger(count) || count < 1)
    throw new InputError(`--count should be a whole number from 1, but is ${count}`);
  if (out !== undefined) requireWritableJson(out, []);
  const seed = seedFrom(args.number("seed") ?? 1);
  const arbitrary = samples({
    family: familiesIn(args, "family") ?? (args.toggle("symmetric") || args.toggle("bounds") ? undefined : "hidden-z"),
    ...shapeIn(args),
    q: args.text("q-kind"),
    minSize: minSize ?? size,
    maxSize: size,
    scale: args.number("scale"),
  });
  const lines: string[] = [];
  let made = 0;
  // A property draws one sample at a time, where fc.sample would hold them all.
  const emit = fc.asyncProperty(arbitrary, async ({ family, q, p, proof }) => {
    const line = JSON.stringify(
      toPlainData({
        name: `${family}-${q.length}-${seed}-${++made}`,
        family,
        ...verifiedDocument(proof),
        q,
        p,
      }),
    );
    if (out === undefined) print(line);
    else lines.push(`${line}\n`);
    if (made % 100 === 0) await new Promise((resume) => setImmediate(resume));
  });
  await fc.assert(emit, { seed, numRuns: count, unbiased: true, endOnFailure: true });
  if (out !== undefined) writeWhole(out, lines);
  return EXIT.yes;
}
