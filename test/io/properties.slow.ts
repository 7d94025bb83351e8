import fc from "fast-check";
import { InputError, read } from "../../src/index.js";
import { fixture, forAll, matrices, matrix } from "../support.js";
import { WRITERS } from "./writers.js";

/** Sixteenths, which both a decimal and a double hold exactly. */
const samples = matrices(
  1,
  5,
  fc.oneof(
    fc.constant(0),
    fc.integer({ min: -99999, max: 99999 }).map((value) => value / 16),
  ),
);
const edits = fc.array(
  fc.tuple(
    fc.nat(),
    fc.nat(3),
    fc.oneof(
      fc.constantFrom("", ..."[]{}(),;.&\\\"'\n-e/9 %#"),
      fc.nat(255).map((code) => String.fromCharCode(code)),
    ),
  ),
  { minLength: 1, maxLength: 4 },
);

async function expectResultOrInputError(content, changes) {
  let text = Buffer.from(content).toString("latin1");
  for (const [at, cut, insert] of changes)
    text = text.slice(0, at % text.length) + insert + text.slice((at % text.length) + cut);
  const outcome = await read(Buffer.from(text, "latin1")).catch((error) => error);
  if (!(outcome instanceof InputError)) expect(outcome).toHaveProperty("problem.M");
  else expect(outcome.message).not.toMatch(/\n|undefined/);
}

describe.each(Object.keys(WRITERS))("%s", (format) => {
  test("what is written is read back", () =>
    forAll(
      samples,
      async (M) => expect(matrix((await read(WRITERS[format](M))).problem.M).toRows()).toEqual(matrix(M).toRows()),
      60,
    ));
  test("mangled input ends in a result or an input error", () =>
    forAll(fc.tuple(samples, edits), ([M, changes]) => expectResultOrInputError(WRITERS[format](M), changes), 200));
});

test.each(["problem.xlsx", "v7-sparse.mat", "v6.mat", "csr.npz"])(
  "a mangled %s ends in a result or an input error",
  (name) =>
    forAll(
      edits,
      (changes) =>
        expectResultOrInputError(
          fixture(name),
          changes.map(([at, , insert]) => [at, insert.length, insert]),
        ),
      150,
    ),
);
