// Change any one numeral of a valid text, or insert one. Then the problem changes, or a note names that place, or the
// input is refused.
import { readdirSync } from "node:fs";
import fc from "fast-check";
import { InputError, read } from "../../src/index.js";
import { Ledger } from "../../src/io/ledger.js";
import { fixture, forAll } from "../support.js";
import { VARIABLE_WRITERS, WRITERS } from "./writers.js";

const M = [
  [4, -1.5, 7],
  [0.25, 5, -3],
  [-2, 1, 6],
];
const written = [
  ...Object.entries(WRITERS).map(([name, write]) => [name, write(M)]),
  ...Object.entries(VARIABLE_WRITERS).map(([name, write]) => [
    name,
    write([
      ["M", M],
      ["B", [[8, 9]]],
    ]),
  ]),
].filter(([, text]) => typeof text === "string");
const files = ["misread", "pasted", "programs", "bounds"].flatMap((folder) =>
  readdirSync(`test/fixtures/${folder}`)
    .filter((name) => !/\.(jsonl?|xlsx|mat|np[yz])$|^make|^factors/.test(name))
    .map((name) => [name, String(fixture(`${folder}/${name}`))]),
);

const outcomeOf = (text, fileName) =>
  read(text, { fileName }).catch((error) => (error instanceof InputError ? undefined : Promise.reject(error)));

function namesLine(note, line) {
  const runs = /\blines? ([\d–, ]+)/.exec(note)?.[1].split(", ") ?? [];
  return runs.map((run) => run.split("–").map(Number)).some(([from, to = from]) => from <= line && line <= to);
}

/** A note on labels, or on a variable that went unused, names a place without its line. */
const namesPlace = (note, line) => namesLine(note, line) || /labels|at the right|did not use|cannot be read/.test(note);

test.each([...written, ...files])("%s", async (fileName, text) => {
  const before = await outcomeOf(text, fileName);
  if (!before) return expect(files.map(([name]) => name)).toContain(fileName);
  // Digits within a word, as in float64, are no numeral. Nor does a changed exponent or denominator move a zero.
  const numerals = [...text.matchAll(/(?<![\p{L}\d_.]|\b0\.?0*(?:[eEdD][-+]?|\/))\d+/gu)];
  const gaps = [...text.matchAll(/[ \n]|$/g)];
  const change = fc
    .constantFrom(...numerals)
    .map(({ 0: old, index }) => [index, old.length, String(BigInt(old) + 17n)]);
  const insertion = fc.constantFrom(...gaps).map(({ index }) => [index, 0, " 17 "]);
  await forAll(
    fc.oneof(change, insertion),
    async ([at, length, numeral]) => {
      const changed = text.slice(0, at) + numeral + text.slice(at + length);
      const after = await outcomeOf(changed, fileName);
      if (!after || JSON.stringify(after.problem) !== JSON.stringify(before.problem)) return;
      const line = text.slice(0, at).split("\n").length;
      expect([changed.split("\n")[line - 1], after.notes.some((note) => namesPlace(note, line))]).toEqual([
        expect.anything(),
        true,
      ]);
    },
    Number(process.env.RUNS ?? 40),
  );
});

test("the ledger stops at a numeral that no reader took, and at two that were fused", () => {
  const closed = (claim) => {
    const ledger = new Ledger("title\n1 2\n3 4");
    ledger.use("1 2", 2);
    ledger.use(claim, 3);
    return () => ledger.close(() => undefined);
  };
  expect(closed("3 4")).not.toThrow();
  for (const claim of ["3", "34"]) expect(closed(claim)).toThrow('line 3: "3 4" has a number that is neither');
});
