// The tableau in fixed point beside the exact one, whenever its columns are read.
import fc from "fast-check";
import { magnitude } from "../../src/exact/integer.js";
import { range } from "../../src/exact/vector.js";
import { FixedTableau } from "../../src/linear/fixed-tableau.js";
import { IntegerTableau } from "../../src/linear/rational/integer-tableau.js";
import { unmetered } from "../../src/linear/work.js";
import { always, sized } from "../support.js";

const BITS = 256;

const fixedFrom = (rows, meter) =>
  new FixedTableau(
    rows.map((_, j) => rows.map((row) => row[j] << BigInt(BITS))),
    BITS,
    meter,
  );

const index = fc.nat(3);
const steps = fc.array(fc.record({ r: index, c: index, read: fc.option(index) }), { maxLength: 200, size: "max" });

test("each column is that of the exact tableau, to half the bits", () =>
  always(fc.tuple(sized(4, sized(4, fc.bigInt(-9n, 9n))), steps), ([rows, script]) => {
    const [fixed, exact] = [fixedFrom(rows, unmetered), new IntegerTableau(rows.map((row) => [...row]))];
    const expectSame = (j) => {
      const misses = exact.column(j).map((entry, i) => (entry * fixed.den) / exact.den - fixed.column(j)[i]);
      expect(misses.filter((miss) => magnitude(miss) >> BigInt(BITS / 2))).toEqual([]);
    };
    for (const { r, c, read } of script) {
      if (exact.rows[r][c] !== 0n) for (const each of [fixed, exact]) each.pivot(r, c, unmetered);
      if (read !== null) expectSame(read);
    }
    range(4).forEach(expectSame);
  }));

test("a column that is never read costs nothing", () => {
  const workWith = (read) => {
    let work = 0;
    const rows = range(4).map((i) => range(4).map((j) => (i === j ? 5n : 1n)));
    const tableau = fixedFrom(rows, (more) => (work += more));
    tableau.pivot(0, 0);
    for (const j of read) tableau.column(j);
    return work;
  };
  expect([workWith([]), workWith([1, 2, 3])]).toEqual([0, 3 * workWith([1])]);
  expect(workWith([1])).toBeGreaterThan(0);
});
