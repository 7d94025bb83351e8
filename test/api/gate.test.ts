// For each statement of the gate, a result that is false in that one way.
import { assertResultHolds, STATEMENTS } from "../../src/api/gate/gate.js";
import { parseProblem } from "../../src/api/input/problem.js";
import { Matrix } from "../../src/exact/matrix.js";
import { isOnlyOptimum } from "../../src/given/objective/counterexample.js";
import { matrix, rows, square, vector } from "../core.js";
import { context, exactResult } from "../support.js";

const EXAMPLE = { M: rows("1 1; -2 -3"), q: [-1, 6] };
const [standard, bounded] = [EXAMPLE, { ...EXAMPLE, upper: [9, 9] }].map(parseProblem);
const other = parseProblem({ M: rows("2 1; 1 2"), q: [-1, 6] });
const third = parseProblem({ M: [[3]], q: [-1] });
const withEquation = parseProblem({ M: rows("2 1; 1 2"), lower: [null, 0] });
const nearlyZ = parseProblem(rows("1 0.01; 1.01 1").with(1, ["-1", "1"]));
const solution = (problem, z) => ({ kind: "solution", M: problem.M, q: problem.q, z: vector(z) });
const approximate = (problem, z, residual) => ({
  verdict: "approximate",
  approximation: solution(problem, z),
  residual: vector([residual])[0],
});
const [yes, no] = await Promise.all([EXAMPLE, rows("1 2; 2 1")].map((each) => exactResult("check", each)));
const exact = { verdict: "solved", proof: solution(standard, [1, 0]) };
const zProof = (M) => ({
  kind: "definition-5",
  M: matrix(M),
  X: matrix(square(M.length, (i, j) => Number(i === j))),
  Y: matrix(M),
  r: vector(M.map(() => 1)),
  s: vector(M.map(() => 0)),
});
const moved = { verdict: "hidden-z", proof: { moved: "yes", ...zProof(rows("1 0; -1 1")) } };
const found = { verdict: "found", kind: "definition-5", proof: yes.proof, p: yes.p };
const repaired = { verdict: "valid", proof: exact.proof, repaired: { changes: [] } };
const reduced = { T: Matrix.fromRows([vector(["-1/2"]), vector([1])]), M: matrix([["3/2"]]) };
const about = (M) => ({ verdict: "hidden-z", proof: { about: "it", ...zProof(M) } });
const close = approximate(third, ["0.333333333333"], "1e-12");

const { counterexample } = await exactResult("search", { M: rows("2 1; 1 2"), p: [1, 3] });
const askedP = { problem: other, given: { p: vector([1, 3]) } };
const badP = { verdict: "none", counterexample };
const tied = await exactResult("search", { M: rows("1 1; 1 1"), p: [1, 1] });
const every = await exactResult("search", rows("2 1; 1 2"), { allP: true });

const widest = await exactResult("robust", rows("2 1; 1 2"));
const line = { M: other.M, D: matrix(rows("0 1; 1 0")), from: vector([0])[0], to: vector([2])[0] };
const covered = await exactResult("range", rows("2 1; 1 2"), { along: rows("0 1; 1 0"), from: 0, to: 2, gap: 0.1 });
const [first, ...later] = covered.intervals;

/** A question with a true result, and then what makes it false: changes to the result, and to the question. */
const FORGERIES = {
  "the proof holds": [{ problem: standard }, exact, { proof: solution(standard, [2, 0]) }],
  "the proof proves the verdict": [{ problem: standard }, exact, { verdict: "infeasible" }],
  "the certificate is of the kind that was asked for": [{ problem: standard }, found, { kind: "theorem-12" }],
  "the proof is about this M": [{ problem: standard }, exact, {}, { problem: other }],
  "a moved M is as near as it is said to be, and as was asked": [
    { problem: nearlyZ, within: vector([1])[0] },
    { ...moved, distance: "0.01" },
    { distance: "0.009" },
  ],
  "a reduced matrix is that of this problem, and says so": [
    { problem: withEquation, reduced },
    about([["3/2"]]),
    about([[2]]),
    { reduced: { ...reduced, M: matrix([[2]]) } },
  ],
  "the proof is about this q": [
    { problem: standard },
    exact,
    {},
    { problem: parseProblem({ ...EXAMPLE, q: [-1, 7] }) },
  ],
  "the proof is about these bounds": [{ problem: standard }, exact, {}, { problem: bounded }],
  "z is that of the document": [{ problem: standard }, { ...exact, z: vector([1, 0]) }, { z: vector([0, 1]) }],
  "w is Mz + q": [{ problem: standard }, { ...exact, w: vector([0, 4]) }, { w: vector([0, 3]) }],
  "p is that of a certificate for this problem": [
    { problem: standard, certificate: yes.proof },
    { ...exact, p: yes.p },
    { p: vector([0, 0]) },
  ],
  "the given parts were kept": [
    { problem: standard, given: { p: yes.p } },
    found,
    {},
    { given: { p: vector([1, -7]) } },
  ],
  "an exact answer is not approximate": [{ problem: third }, close, {}, { exact: true }],
  "the residual is that of z": [{ problem: third }, close, { residual: vector(["1e-13"])[0] }],
  "the residual is small, and not 0": [{ problem: third }, close, approximate(third, ["0.3"], "0.1")],
  "an approximate z is within its bounds": [
    { problem: standard },
    approximate(standard, [1, "1e-12"], "1e-12"),
    approximate(standard, [1, "-1e-12"], "1e-12"),
  ],
  "each listed z is a solution, and a unique one has no other": [
    { problem: standard },
    { solutions: [vector([1, 0])] },
    { solutions: [vector([2, 0])] },
  ],
  "the segment or ray is one of solutions": [
    { problem: parseProblem({ M: rows("1 1; 1 1"), q: [-1, -1] }) },
    { continuum: { from: vector([1, 0]), to: vector([0, 1]) } },
    { continuum: { from: vector([1, 0]), direction: vector([-1, 1]) } },
  ],
  "each method's z is a solution": [
    { problem: standard },
    { methods: [{ z: vector([1, 0]) }] },
    { methods: [{ z: vector([2, 0]) }] },
  ],
  "rows are those of the cancellation": [{ problem: parseProblem(rows("1 2; 2 1")) }, no, { rows: [2] }],
  "the witness shows that the given parts fail": [
    { problem: other, given: { p: vector([-1, 1]) } },
    { verdict: "none", witness: { v: vector([1, 0]) } },
    { witness: { v: vector([0, 1]) } },
  ],
  "the classes agree with the verdict and with each other": [
    { problem: standard },
    yes,
    { classes: { ...yes.classes, K: "yes" } },
  ],
  "a z beside a repaired document solves the problem": [
    { problem: standard },
    { ...repaired, proof: { ...yes.proof, z: vector([1, 0]) } },
    { proof: { ...yes.proof, z: vector([7, 7]) } },
  ],
  "the changes are the difference of the two documents": [
    { problem: standard, original: { z: vector([1, 0]) } },
    repaired,
    {},
    { original: { z: vector([1, 1]) } },
  ],
  "the counterexample holds, for this M and this p": [askedP, badP, {}, { given: { p: vector([1, 1]) } }],
  "the optimum is the only one": [
    { problem: parseProblem(rows("1 1; 1 1")), given: { p: vector([1, 1]) } },
    tied,
    { onlyOptimum: true },
  ],
  "the true solution solves the counterexample's problem": [askedP, badP, { trueSolution: counterexample.z }],
  "for every p, M is hidden K and the columns are complementary": [
    { problem: other, guide: vector([1, 1]) },
    every,
    { proof: { ...every.proof, X: matrix(rows("1 -0.6; -0.6 1")), Y: matrix(rows("1.4 -0.2; -0.2 1.4")) } },
  ],
  "the box is the one that was asked about, or that of the share": [{ problem: other }, widest, { share: 0.5 }],
  "the boxes cover each interval, and the intervals the range": [
    { problem: other, line },
    covered,
    { intervals: [{ ...first, boxes: first.boxes.slice(1) }, ...later] },
  ],
};

test("every statement has its forgery", () => expect(Object.keys(FORGERIES)).toEqual(Object.keys(STATEMENTS)));

test.each([
  ["an interval is missing", later],
  ["a verdict is turned", [{ ...first, verdict: "not-hidden-z" }, ...later]],
  ["a box is too small for its ends", [{ ...first, boxes: [{ ...first.boxes[0], to: first.to }] }, ...later]],
])("the gate refuses a range in which %s", (_, intervals) =>
  expect(() => assertResultHolds({ ...covered, intervals }, { problem: other, line }, context())).toThrow(
    "the boxes cover",
  ),
);

test.each(Object.keys(FORGERIES))("the gate checks that %s", (statement) => {
  const [question, result, change, otherQuestion] = FORGERIES[statement];
  expect(assertResultHolds(result, question, context())).toBe(result);
  expect(() => assertResultHolds({ ...result, ...change }, { ...question, ...otherQuestion }, context())).toThrow(
    statement,
  );
});

test("the gate takes no value from the steps that it checks", () => {
  const shared = context();
  shared.workspace.of(tied.counterexample, isOnlyOptimum);
  shared.workspace.known.get(tied.counterexample).set(isOnlyOptimum, true);
  const [question] = FORGERIES["the optimum is the only one"];
  expect(() => assertResultHolds({ ...tied, onlyOptimum: true }, question, shared)).toThrow("the only one");
});
