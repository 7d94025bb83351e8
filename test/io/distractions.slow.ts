// A matrix with other material around it comes back as it is, or not at all: never as another matrix.
import fc from "fast-check";
import { InputError, read } from "../../src/index.js";
import { forAll, matrices, matrix } from "../support.js";
import { VARIABLE_WRITERS, workbook } from "./writers.js";

const entry = fc.oneof(
  fc.constant(0),
  fc.integer({ min: -99, max: 99 }),
  fc.integer({ min: -999, max: 999 }).map((value) => value / 4),
);
const long = fc
  .tuple(fc.integer({ min: 1, max: 9 }), fc.constantFrom(30, 1999, 2500))
  .map(([digit, zeros]) => `${digit}${"0".repeat(zeros)}`);
const some = (...choices) => fc.array(fc.constantFrom(...choices), { maxLength: 2 });

/** The file may have holes, and then every reading of it is wrong. */
async function expectSameOrRefused(tally, content, M, hasHoles = false) {
  const outcome = await read(content).catch((error) => error);
  if (outcome instanceof InputError) return expect(outcome.message).toMatch(/\w+ \w+/);
  expect([hasHoles, matrix(outcome.problem.M).toRows()]).toEqual([false, matrix(M).toRows()]);
  tally.read++;
}

async function property(arbitrary, write, numRuns = 200) {
  const tally = { read: 0 };
  await forAll(arbitrary, (sample) => expectSameOrRefused(tally, ...write(sample)), numRuns);
  // Refusing everything would pass too.
  expect(tally.read).toBeGreaterThan(numRuns / 8);
}

const tables = (value) =>
  fc.record({
    M: matrices(2, 4, value),
    above: some(["Table 3"], ["Input of 2013, in 1000 t"], [], ["# 1 2 3"], ["2024-05-06"]),
    below: some(["Source: survey 7"], [], ["n = 4"]),
    labels: fc.constantFrom("none", "names", "numbers"),
    margin: fc.nat(2),
    hole: fc.constantFrom(...Array(5).fill(undefined), "#DIV/0!", "#N/A", "NaN", "=A1", "x", "TRUE"),
  });

function cellsOf({ M, above, below, labels, margin, hole }) {
  const n = M.length;
  const name = (k) => (labels === "names" ? "abcd"[k] : k);
  const holed = M.map((row, i) => row.map((value, j) => (hole && (i === n - 1 || j === n - 1) ? hole : value)));
  const body =
    labels === "none" ? holed : [["", ...M.map((_, j) => name(j))], ...holed.map((row, i) => [name(i), ...row])];
  return [...above, ...body.map((row) => [...Array(margin).fill(""), ...row]), ...below];
}

test.each([",", ";", "\t", "  "])("a table with %j between its cells", (delimiter) =>
  property(tables(fc.oneof(entry, entry, long)), (table) => [
    cellsOf(table)
      .map((row) => row.join(delimiter))
      .join("\n"),
    table.M,
    table.hole !== undefined,
  ]),
);

test("a workbook with other sheets", () =>
  property(
    fc.tuple(
      tables(entry),
      some(
        [[7]],
        [["notes"]],
        [[1], [2], [3]],
        [
          [5, 6],
          [7, 8],
        ],
      ),
    ),
    ([table, others]) => [workbook([...others, cellsOf(table)]), table.M, table.hole !== undefined],
    100,
  ));

/** Variables as [name, rows], with M under some name, perhaps in a struct, among others. */
const variables = fc
  .tuple(
    matrices(2, 4, entry),
    fc.constantFrom("M", "A", "prob.M", "data.K"),
    fc.shuffledSubarray(
      [
        ["n", [[3]]],
        ["d", [[0.5]]],
        ["x0", [[1], [2], [3], [4]]],
        [
          "B",
          [
            [5, 6],
            [7, 8],
          ],
        ],
        [
          "C",
          [
            [1, 2, 3],
            [4, 5, 6],
          ],
        ],
        ["opts.tol", [[1]]],
      ],
      { maxLength: 3 },
    ),
    fc.nat(3),
  )
  .map(([M, name, others, at]) => ({ M, all: others.toSpliced(at, 0, [name, M]) }));

test.each(Object.keys(VARIABLE_WRITERS))("%s with other variables", (format) =>
  property(variables, ({ M, all }) => [VARIABLE_WRITERS[format](all), M]),
);
