// A document as a theorem of Coq, which the checker of docs/coq proves by computing.
import { InputError } from "../exact/input-error.js";
import { Matrix } from "../exact/matrix.js";
import { isZero, type Rational } from "../exact/rational.js";
import { range, zeros, type Vector } from "../exact/vector.js";
import { padded } from "../linear/components.js";
import { hasPart } from "../parts.js";
import { hasBounds } from "../proof/bounds.js";
import {
  FIELDS,
  REASONS,
  type Branching,
  type Cancelling,
  type Growth,
  type Kind,
  type Leaf,
  type NoColumn,
  type Proof,
  type Refutation,
} from "../proof/documents.js";

/** Coq holds every matrix in full, and multiplies them in lists. */
const LARGEST_IN_COQ = 60;

const list = (items: readonly string[], separator = "; "): string =>
  `[:: ${items.join(separator)}]`.replace(":: ]", "::]");
const fraction = ({ num, den }: Rational): string => `(${num} # ${den})`;
const vector = (v: Vector): string => list(v.map(fraction));
const table = (rows: readonly Vector[]): string => list(rows.map(vector), ";\n    ");

/** The checker has whole vectors where a document has names, so a name that fits nowhere cannot be written. */
function requireWellFormed(holds: boolean): void {
  if (!holds) throw new InputError("this proof names a row or a vector that does not exist");
}

function indexIn(counted: number, n: number): number {
  requireWellFormed(counted >= 1 && counted <= n);
  return counted - 1;
}

function rowIn(name: string, n: number): { isY: boolean; i: number } {
  requireWellFormed(/^[xy][1-9]\d*$/.test(name));
  return { isY: name[0] === "y", i: indexIn(Number(name.slice(1)), n) };
}

function leaf(node: Leaf, n: number): string {
  const names = Object.keys(node.weights);
  const s = (name: string): Vector => {
    requireWellFormed(Object.hasOwn(node.s, name));
    return node.s[name];
  };
  if ("cancel" in node) {
    const J = node.cancel.map((j) => indexIn(j, n));
    requireWellFormed(new Set(J).size === J.length);
    return `(Cancel ${vector(node.guide)} ${vector(Object.values(node.weights))}\n   ${table(names.map((name) => padded(s(name), J, n)))})`;
  }
  const weights = { x: zeros(n), y: zeros(n) };
  for (const name of names) {
    const { isY, i } = rowIn(name, n);
    requireWellFormed(!isZero(node.weights[name]) && !(isY && "dependent" in node));
    weights[isY ? "y" : "x"][i] = node.weights[name];
  }
  if (!("dependent" in node)) {
    const own = range(n).map((i) => names.find((name) => rowIn(name, n).i === i));
    return `(Conflict ${vector(weights.x)} ${vector(weights.y)}\n   ${table(own.map((name) => (name ? s(name) : [])))})`;
  }
  const J = node.dependent.map((j) => indexIn(j, n));
  const signed = (sign: string): string => table(range(n).map((j) => (J.includes(j) ? s(`${sign}${j + 1}`) : [])));
  return `(Dependent ${list(J.map((j) => `${j}%nat`))} ${vector(weights.x)}\n   ${signed("+")}\n   ${signed("-")})`;
}

function refutation(node: Refutation, n: number): string {
  if ("split" in node)
    return `(Split ${indexIn(node.split, n)}\n  ${refutation(node.x, n)}\n  ${refutation(node.y, n)})`;
  if (!("fix" in node)) return leaf(node, n);
  const rows = node.fix.map((name) => rowIn(name, n)).map(({ isY, i }) => `(${isY}, ${i}%nat)`);
  return `(Fix ${list(rows)} ${vector(node.u)}\n  ${refutation(node.then, n)})`;
}

const branching = (node: Branching, n: number): string =>
  "split" in node
    ? `(Branch ${indexIn(node.split, n)}\n  ${branching(node.z, n)}\n  ${branching(node.w, n)})`
    : `(Farkas ${vector(node.y)})`;

/** The checker has y and T on all rows, with zeros outside those that are listed. */
function boxReason(parts: Growth | NoColumn | Cancelling, n: number): string {
  if ("column" in parts) return `(NoColumn ${indexIn(parts.column, n)} ${vector(parts.plus)} ${vector(parts.minus)})`;
  const J = [...parts.rows, ...(("others" in parts && parts.others) || [])].map((j) => indexIn(j, n));
  requireWellFormed(new Set(J).size === J.length);
  if ("vectors" in parts)
    return `(Cancels ${vector(parts.guide)}\n   ${table(parts.vectors.toRows().map((x) => padded(x, J, n)))})`;
  const { guide, rows, weights, T } = parts;
  requireWellFormed(!weights.some(isZero));
  const columns = range(n).map((j) => (J.includes(j) ? padded(T.column(J.indexOf(j)), J, n) : []));
  const y = padded(weights, J.slice(0, rows.length), n);
  return `(Grows ${vector(guide)} ${list(J.map((j) => `${j}%nat`))} ${vector(y)}\n   ${table(columns)})`;
}

const P = "(objective M (vec Data.r) (vec Data.s))";
const EACH_MEMBER = "forall A, member M (table Data.radius) A ->";
const ONE_PROGRAM = `(exists z, feasible M (vec Data.q) z) /\\\n  forall z, optimal M (vec Data.q) ${P} z -> solves M (vec Data.q) z`;

/** For each kind, its name in Checker.v and what it claims. */
const CLAIMS: Record<Kind, readonly [name: string, claim: string]> = {
  "definition-5": ["definition5", `hiddenZ M /\\\n  forall q z, optimal M q ${P} z -> solves M q z`],
  "theorem-12": ["theorem12", ONE_PROGRAM],
  "corollary-13": ["corollary13", ONE_PROGRAM],
  "h-matrix": ["h_matrix", "hiddenZ M"],
  "not-hidden-z": ["not_hidden_z", "~ hiddenZ M"],
  counterexample: ["counterexample", "~ serves M (vec Data.p)"],
  compact: ["compact", "hiddenZ M /\\\n  forall q z, optimal M q (vec Data.p) z -> solves M q z"],
  "box-certificate": [
    "box_certificate",
    `${EACH_MEMBER} hiddenZ A /\\\n  forall q z, optimal A q ${P} z -> solves A q z`,
  ],
  "box-conflict": ["box_conflict", `forall p, ~ ${EACH_MEMBER} serves A p`],
  "box-refutation": ["box_refutation", `${EACH_MEMBER} ~ hiddenZ A`],
  solution: ["solution", "solves M (vec Data.q) (vec Data.z)"],
  "no-solution": ["no_solution", "forall z, ~ solves M (vec Data.q) z"],
};

/** The checker takes `s` and `ray` as lists of vectors, which are empty where the document has none. */
const argumentsOf = ({ kind }: Proof): string[] => [
  ...FIELDS[kind],
  ...(kind === "counterexample" ? REASONS : kind === "box-conflict" || kind === "box-refutation" ? ["reason"] : []),
];

/** A module with the document's numbers, in which `accepted` is the checker's verdict. */
export function coqData(proof: Proof, module: string): string {
  const n = proof.M.height;
  if (hasBounds(proof)) throw new InputError("the checker in Coq does not take bounds");
  if (n > LARGEST_IN_COQ)
    throw new InputError(`a proof for Coq has at most ${LARGEST_IN_COQ} rows, and this one has ${n}`);
  const term = (field: string): string => {
    if (field === "tree" && hasPart(proof, "tree"))
      return proof.kind === "no-solution" ? branching(proof.tree, n) : refutation(proof.tree, n);
    if (field === "reason" && (proof.kind === "box-conflict" || proof.kind === "box-refutation"))
      return boxReason(proof, n);
    const reason = REASONS.find((name) => name === field);
    if (reason && proof.kind === "counterexample") return `(${table(proof[reason] ? [proof[reason]] : [])} : table)`;
    const value = (proof as Record<string, unknown>)[field] as Matrix | Vector | Rational;
    return value instanceof Matrix ? table(value.toRows()) : "num" in value ? fraction(value) : vector(value);
  };
  return [
    `Module ${module}.`,
    "Import QArith_base.\nLocal Open Scope Q_scope.",
    ...argumentsOf(proof).map((field) => `Definition ${field} :=\n  ${term(field)}.`),
    `Definition accepted := check_${CLAIMS[proof.kind][0]} ${n} ${argumentsOf(proof).join(" ")}.`,
    `End ${module}.`,
  ].join("\n");
}

/** What follows Theory.v and Checker.v in a file that stands alone. None of a person's text goes into it. */
export function coqTheorem(proof: Proof): string {
  const [name, claim] = CLAIMS[proof.kind];
  const n = proof.M.height;
  const others = argumentsOf(proof)
    .slice(1)
    .map((field) => `Data.${field}`)
    .join(" ");
  return [
    "(** * This document *)",
    coqData(proof, "Data"),
    // Written out as the theorem below expects it, or Coq would compute it again, slowly, to see that the two agree.
    `Lemma accepted : check_${name} ${n} Data.M ${others}. Proof. by vm_compute. Qed.`,
    `Section Claim.\nVariable F : realFieldType.\nLet M := @matrix_of ${n} F Data.M.\nLet vec := @vector_of ${n} F.\nLet table := @matrix_of ${n} F.`,
    `Theorem claim : ${claim}.\nProof. exact: (@${name}_sound ${n} Data.M F ${others} accepted). Qed.\nEnd Claim.`,
    "Check claim.\nPrint Assumptions claim.",
  ].join("\n\n");
}
