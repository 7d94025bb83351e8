// M is hidden Z exactly when, for some selection G of one row an index (x_i or y_i), some X with X and MX in Z
// makes GX a K-matrix. A tree shows that no selection does. docs/theory.md proves each node sound.
import type { Matrix } from "../exact/matrix.js";
import { isNegative, isPositive, isZero, negate, type Rational } from "../exact/rational.js";
import { filled, plus, type Vector, zeros } from "../exact/vector.js";
import { cancellation } from "./cancellation.js";
import { type Chosen, onRemainingRows, type Side } from "./choices.js";
import { type Condition, entriesOf, nonNegative, TreeCondition } from "./conditions.js";
import { type ConflictLeaf, type DependentLeaf, leavesOf, type Proof, type Refutation } from "./documents.js";

function parseRow(name: string, n: number): { side: Side; i: number } | undefined {
  const i = Number(name.slice(1)) - 1;
  return /^[xy][1-9]\d*$/.test(name) && i < n ? { side: name[0] as Side, i } : undefined;
}

/** Shows λ'GX ≤ 0 on the weighted columns, which no K-matrix allows. */
function conflict(M: Matrix, node: ConflictLeaf, chosen: Chosen, path: string, tree: TreeCondition): void {
  const n = M.height;
  if (!tree.require(Object.keys(node.weights).length > 0, path, "a conflict needs a weighted row")) return;
  const lambda = { x: zeros(n), y: zeros(n) };
  const rows = Object.entries(node.weights).flatMap(([name, weight]) => {
    const row = parseRow(name, n);
    tree.require(isPositive(weight), path, `the weight of ${name} is not positive`);
    if (!tree.require(row !== undefined && chosen[row.i] === row.side, path, `${name} is not a chosen row`) || !row)
      return [];
    lambda[row.side][row.i] = weight;
    return [{ name, ...row }];
  });
  const p = plus(lambda.x, M.weighted(lambda.y));
  for (const { name, side, i: j } of rows) {
    if (!tree.require(Object.hasOwn(node.s, name), path, `${name} has no vector s`)) continue;
    const s = node.s[name];
    const r = M.weighted(s.map(negate), p);
    const [own, other] = side === "x" ? ["r", "s"] : ["s", "r"];
    const [ownValues, otherValues] = side === "x" ? [r, s] : [s, r];
    const negativeElsewhere = (value: Rational, i: number): boolean => i !== j && isNegative(value);
    tree.include(
      `${path}.s.${name}`,
      entriesOf(`r ≥ 0 off index ${j + 1}`, "r", r, negativeElsewhere),
      entriesOf(`s ≥ 0 off index ${j + 1}`, "s", s, negativeElsewhere),
      entriesOf(`${own}_${j + 1} ≤ 0`, own, ownValues, (value, i) => i === j && isPositive(value)),
      entriesOf(`${other}_${j + 1} = 0`, other, otherValues, (value, i) => i === j && !isZero(value)),
    );
  }
}

/** Shows that the columns J of X vanish outside J and on p, so that X is singular, as no certificate's X is. */
function dependent(M: Matrix, node: DependentLeaf, path: string, tree: TreeCondition): void {
  const n = M.height;
  const J = new Set(node.dependent.map((j) => j - 1));
  const areIndices = J.size === node.dependent.length && [...J].every((j) => j >= 0 && j < n);
  if (!tree.require(areIndices, path, `dependent does not list distinct indices from 1 to ${n}`)) return;
  const p = zeros(n);
  for (const [name, weight] of Object.entries(node.weights)) {
    const row = parseRow(name, n);
    tree.require(!isZero(weight), path, `the weight of ${name} is 0`);
    if (tree.require(row?.side === "x" && J.has(row.i), path, `${name} is not an x row of a listed index`) && row)
      p[row.i] = weight;
  }
  tree.require(Object.keys(node.weights).length > 0, path, "p needs a non-zero entry");
  for (const j of J) {
    const names = [`+${j + 1}`, `-${j + 1}`];
    if (!names.every((name) => tree.require(Object.hasOwn(node.s, name), path, `${name} has no vector s`))) continue;
    const [rPlus, rMinus] = names.map((name, k) => {
      const s = node.s[name];
      const r = M.weighted(s.map(negate), k === 0 ? p : p.map(negate));
      const zeroAtJ = (subject: string, v: Vector): Condition =>
        entriesOf(`${subject}_${j + 1} = 0`, subject, v, (value, i) => i === j && !isZero(value));
      tree.include(`${path}.s.${name}`, nonNegative("r", r), nonNegative("s", s), zeroAtJ("r", r), zeroAtJ("s", s));
      return r;
    });
    const failsOutside = (value: Rational, i: number): boolean => !J.has(i) && !isPositive(value);
    tree.include(
      `${path}.s.±${j + 1}`,
      entriesOf("the two r add up to > 0 outside the list", "their sum", plus(rPlus, rMinus), failsOutside),
    );
  }
}

export function notHiddenZ({ M, tree: root }: Proof<"not-hidden-z">): Condition[] {
  const n = M.height;
  const splits = new TreeCondition("each split is on an open index");
  const fixes = new TreeCondition("each fixed row may be chosen without loss");
  const conflicts = new TreeCondition("each leaf is a conflict among the chosen rows");
  const dependences = new TreeCondition("each dependent leaf makes X singular");
  const cancellations = new TreeCondition("each cancellation is of covered vectors");

  // One list serves the whole tree: each choice is taken back on the way up.
  const chosen = filled<Side | undefined>(n, undefined);

  function visit(node: Refutation, path: string): void {
    if ("split" in node) {
      const i = node.split - 1;
      if (!splits.require(i >= 0 && i < n && !chosen[i], path, `index ${node.split} is not open`)) return;
      for (const side of ["x", "y"] as const) {
        chosen[i] = side;
        visit(node[side], `${path}.${side}`);
      }
      chosen[i] = undefined;
    } else if ("fix" in node) {
      const values = { x: node.u, y: M.apply(node.u) };
      fixes.include(path, ...onRemainingRows(values, chosen));
      const fixed: number[] = [];
      for (const name of node.fix) {
        const row = parseRow(name, n);
        if (!fixes.require(row !== undefined && !chosen[row.i], path, `${name} is not an open row`) || !row) continue;
        fixes.require(isPositive(values[row.side][row.i]), path, `${name} is not positive on u`);
        chosen[row.i] = row.side;
        fixed.push(row.i);
      }
      visit(node.then, `${path}.then`);
      for (const i of fixed) chosen[i] = undefined;
    } else if ("cancel" in node) {
      cancellation(M, node, chosen, path, cancellations);
    } else if ("dependent" in node) {
      dependent(M, node, path, dependences);
    } else {
      conflict(M, node, chosen, path, conflicts);
    }
  }

  visit(root, "tree");
  const has = (key: string): boolean => leavesOf(root).some((leaf) => key in leaf);
  return [
    splits,
    fixes,
    conflicts,
    ...(has("dependent") ? [dependences] : []),
    ...(has("cancel") ? [cancellations] : []),
  ];
}
