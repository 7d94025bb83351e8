// One problem for each variant of a result, with the verdict and the caveats that it must get.
import { mass } from "../../scripts/matrices/families.js";
import { certificate, fixture, rows, square } from "../core.js";

const [K, INDEFINITE, ONES, PATH] = ["2 1; 1 2", "1 2; 2 1", "1 1; 1 1", "1 -1; -1 1"].map(rows);
const NEARLY = rows("1 -1 1e-9; -1 1 1e-9; 1e-9 1e-9 0");
const ROUNDED = { M: [[3]], X: [[0.333333]], Y: [[1]], r: [0], s: [1] };
const SPARSE = square(40, (i, j) => (i === j ? "7/3" : -Number(Math.abs(i - j) === 1)));
const LONG = { M: [[`1/${"7".repeat(30)}`]], q: [`-1/${"3".repeat(31)}`] };
const SOLUTION = { kind: "solution", M: K, q: [-3, -3], z: [1, 1] };
const MOVED = { ...certificate("example-14"), moved: "M was moved by at most 1e-9 of its largest entry" };

/** [command, input, options, verdict, the keys of its caveats] */
export const VARIANTS = {
  "a yes": ["check", { name: 'it\'s "K"', M: K }, {}, "hidden-z", []],
  "a yes in doubles": ["check", rows("3 1; 1 7/3"), { float: true }, "hidden-z", []],
  "a sparse yes": ["check", SPARSE, {}, "hidden-z", []],
  "a compact yes": ["check", mass(6), { strategy: "compact" }, "hidden-z", []],
  "a no": ["check", rows("1 2 0; 0 1 2; 2 0 1"), {}, "not-hidden-z", []],
  "a no by cancellation": ["check", INDEFINITE, { strategy: "compact" }, "not-hidden-z", []],
  "a no from rounding": ["check", rows("-1 1e-16 -2; -1.2345 1 -2; 0 -2 0"), {}, "not-hidden-z", ["rounding"]],
  "a yes on rounding": [
    "check",
    rows("1 0.70710678118654 0; 0.70710678118654 1 0.70710678118654; 0 0.70710678118654 1"),
    {},
    "hidden-z",
    ["rounding"],
  ],
  "a moved M": ["check", NEARLY, { within: 1e-6 }, "hidden-z", ["moved", "within"]],
  "no neighbour": ["check", INDEFINITE, { within: 1e-6 }, "not-hidden-z", ["within"]],
  "a reduced M": ["check", { M: K, lower: [null, 0] }, { reduce: true }, "hidden-z", ["reduced"]],
  "a yes beside bounds": ["check", { M: K, upper: [3, 3] }, {}, "hidden-z", ["bounds"]],
  "a p that fails": ["check", { M: rows("2 -1; 3 2"), p: [1, 9] }, {}, "hidden-z", ["given_p"]],
  "a p that works": ["check", { M: K, p: [1, 1] }, {}, "hidden-z", ["given_p"]],
  "a p that cannot be read": ["check", { M: K, p: [1] }, {}, "hidden-z", ["given_p"]],
  "no time": ["check", { M: ONES, upper: [1, 1] }, { timeLimit: 0 }, "undecided", ["bounds"]],
  "a certificate": ["search", { M: rows("-1 1; 2 -1"), q: [1, -2] }, { kind: "theorem-12" }, "found", []],
  "every p": ["search", K, { allP: true }, "found", ["every_p"]],
  "a counterexample": ["search", { M: K, p: [1, 3] }, {}, "none", []],
  "a counterexample with a ray": ["search", { M: K, p: [-1, 1] }, {}, "none", []],
  "parts of another kind": ["search", { ...certificate("example-21"), kind: undefined }, {}, "none", ["fits"]],
  "no certificate": ["search", { M: [[-1]], q: [-1] }, { kind: "corollary-13" }, "none", []],
  "a valid document": ["verify", certificate("example-21"), {}, "valid", []],
  "a moved document": ["verify", MOVED, {}, "valid", ["moved"]],
  "an invalid one": ["verify", ROUNDED, {}, "invalid", []],
  "one within a tolerance": ["verify", ROUNDED, { tolerance: 1e-5 }, "approximate", []],
  "a repair": ["verify", ROUNDED, { repair: true }, "valid", ["repaired"]],
  "a false key": ["verify", { ...certificate("example-14"), p: [1, -9] }, {}, "valid", ["ignored"]],
  "a claim not judged": ["verify", { proof: SOLUTION, uniqueBy: "hidden-k" }, {}, "valid", ["not_judged"]],
  "a p alone": ["verify", { M: K, q: [1, 1], p: [1, 3] }, {}, "invalid", ["given_p"]],
  "a solution": ["solve", { M: K, q: [-1, -1] }, {}, "solved", []],
  "a solution in doubles": ["solve", { M: K, q: [-1, -1] }, { float: true }, "solved", []],
  "a long solution": ["solve", LONG, {}, "solved", []],
  "a sparse solution": ["solve", { M: SPARSE, q: SPARSE.map((_, i) => (i % 3) - 1) }, {}, "solved", []],
  "a solution within bounds": ["solve", { M: K, q: [-9, 6], lower: [-2, null], upper: [3, null] }, {}, "solved", []],
  "a huge solution": ["solve", JSON.parse(fixture("combined/bounds-lose-warning.json")), {}, "solved", ["rounding"]],
  "the only solution": ["solve", { M: K, q: [-1, -1] }, { all: true }, "solved", ["solutions"]],
  "three solutions": ["solve", { M: INDEFINITE, q: [-1, -1] }, { all: true, float: true }, "solved", ["solutions"]],
  "a segment of solutions": ["solve", { M: ONES, q: [-1, -1] }, { all: true }, "solved", ["solutions"]],
  "an approximate z": [
    "solve",
    { M: PATH, q: [-1, "0.9999999999"] },
    { approximate: true },
    "approximate",
    ["solvable"],
  ],
  "an infeasible problem": ["solve", { M: PATH, q: [-1, 0] }, {}, "infeasible", []],
  "one by rounding": ["solve", { M: PATH, q: [-1, "0.9999999999999999"] }, {}, "infeasible", ["rounding"]],
  "one within bounds": ["solve", { M: rows("0 0; 0 1"), q: [-1, 1], upper: [null, 1] }, {}, "infeasible", []],
  "an unsolvable problem": ["solve", { M: rows("0 1; 0 1"), q: [-1, 1] }, {}, "unsolvable", []],
  "a ray": ["solve", { M: rows("-1 1; 2 -1"), q: [1, -2] }, { method: "lemke" }, "undecided", []],
  "the widest share": ["robust", K, {}, "one-p", []],
  "a box beside bounds": [
    "robust",
    { M: SPARSE, upper: SPARSE.map(() => 3) },
    { plusMinus: "1%" },
    "one-p",
    ["bounds"],
  ],
  "a conflict": ["robust", K, { plusMinus: 0.5 }, "no-common-p", []],
  "a box without a member": ["robust", INDEFINITE, { plusMinus: rows("0.1 0; 0 0.1") }, "none-hidden-z", []],
  "vectors that cancel in a box": ["robust", rows("5 4 0; 4 5 4; 0 4 5"), { plusMinus: "1%" }, "none-hidden-z", []],
  "a column that no member has": ["robust", rows("1 0 0; 2 -2 -2; -2 -2 -2"), { plusMinus: "1%" }, "none-hidden-z", []],
  "a boundary": ["robust", ONES, {}, "none-hidden-z", []],
  "a p that fails for a member": ["robust", { M: K, p: [1, 1.9] }, { plusMinus: "10%" }, "p-fails", ["moved"]],
  "a range": ["range", K, { along: rows("0 1; 1 0"), from: -2, to: 2, gap: 0.01 }, "covered", ["gaps"]],
  "three methods": ["compare", { M: K, q: [-1, -1], upper: [1e20, 1e20] }, {}, "compared", ["bounds"]],
};
