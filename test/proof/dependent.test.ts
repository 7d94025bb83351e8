import { verify } from "../../src/proof/index.js";

// With r = ±p − M's, rows 2, 3 and 4 of M give r = (0, 1, 1, 1) and (0, 0, 1, 1); the rest serve to break one condition.
const M = [
  [0, 0, 0, 0],
  [1, -1, -1, -1],
  [-1, 0, -1, -1],
  [0, 0, -1, 0],
];
const leaf = { dependent: [1], weights: { x1: 1 }, s: { "+1": [0, 1, 0, 0], "-1": [0, 0, 1, 0] } };
const withRow = (i, row) => M.with(i - 1, row);
const withS = (changes) => ({ s: { ...leaf.s, ...changes } });

function failures(change, matrix = M) {
  const { conditions } = verify({
    format: "hidden-z/2",
    kind: "not-hidden-z",
    M: matrix,
    tree: { ...leaf, ...change },
  });
  return conditions.flatMap((condition) => condition.failures.map(({ message }) => message));
}

test("the leaf holds, alone and under a split", () => {
  expect(failures({})).toEqual([]);
  expect(verify({ kind: "not-hidden-z", M, tree: { split: 2, x: leaf, y: leaf } }).verdict).toBe("valid");
});

const noWeight = withS({ "+1": [0, 1, 1, 0], "-1": [0, 1, 1, 0] });

test.each([
  ["at tree: dependent does not list distinct indices from 1 to 4", { dependent: [1, 1] }],
  ["at tree: dependent does not list distinct indices from 1 to 4", { dependent: [1, 5] }],
  ["at tree: dependent does not list distinct indices from 1 to 4", { dependent: [0, 1] }],
  ["at tree: p needs a non-zero entry", { weights: {}, ...noWeight }],
  ["at tree: the weight of x1 is 0", { weights: { x1: 0 }, ...noWeight }],
  ["at tree: y1 is not an x row of a listed index", { weights: { x1: 1, y1: 1 } }],
  ["at tree: x3 is not an x row of a listed index", { weights: { x1: 1, x3: -5 } }],
  ["at tree: z is not an x row of a listed index", { weights: { x1: 1, z: 1 } }],
  ["at tree: -1 has no vector s", { s: { "+1": leaf.s["+1"] } }],
  ["at tree: +1 has no vector s", { s: { "-1": leaf.s["-1"] } }],
  ["at tree.s.+1: s ≥ 0 fails at entry 4: s has -1", withS({ "+1": [0, 1, 0, -1] })],
  ["at tree.s.-1: r ≥ 0 fails at entry 4: r has -1", {}, withRow(2, [1, -1, -1, -2]).with(2, [-1, 0, -1, 1])],
  ["at tree.s.+1: s_1 = 0 fails at entry 1: s has 1", withS({ "+1": [1, 1, 0, 0] })],
  ["at tree.s.-1: r_1 = 0 fails at entry 1: r has 1", withS({ "-1": [0, 0, 2, 0] })],
  [
    "at tree.s.±1: the two r add up to > 0 outside the list fails at entry 2: their sum has 0",
    {},
    withRow(2, [1, 0, -1, -1]),
  ],
])("one broken condition: %s", (message, change, matrix = M) => expect(failures(change, matrix)).toEqual([message]));
