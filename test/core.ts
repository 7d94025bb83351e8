// Helpers that need only the trusted folders, whose tests must load quickly for each mutant.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { parseRational } from "../src/exact/numerals.js";
import { readMatrix } from "../src/proof/read.js";

export const fixture = (name) => readFileSync(`test/fixtures/${name}`);
export const cases = (name) =>
  String(fixture(`${name}.jsonl`))
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
export const certificate = (name) => JSON.parse(readFileSync(`certificates/${name}.json`, "utf8"));

export const matrix = (rows) => readMatrix(rows, "M");
export const vector = (entries) => entries.map((entry) => parseRational(String(entry)));
export const square = (n, entry) =>
  Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));

/** A seeded property. */
export const forAll = (arbitrary, holds, numRuns = 100) =>
  fc.assert(
    fc.asyncProperty(arbitrary, async (value) => void (await holds(value))),
    { seed: 20261220, numRuns },
  );

/** The same without waiting, as the tests of the trusted folders need. */
export const always = (arbitrary, holds, numRuns = 100) =>
  fc.assert(
    fc.property(arbitrary, (value) => void holds(value)),
    { seed: 20261220, numRuns },
  );

export const sized = (n, entry) => fc.array(entry, { minLength: n, maxLength: n });

export const matrices = (minSize, maxSize, entry = fc.integer({ min: -3, max: 3 })) =>
  fc.integer({ min: minSize, max: maxSize }).chain((n) => sized(n, sized(n, entry)));

export const failing = ({ conditions }) => conditions.filter(({ holds }) => !holds).map(({ condition }) => condition);

/** Rows as in "1 2; 3 4". */
export const rows = (text) => text.split(";").map((row) => row.trim().split(/ +/));
