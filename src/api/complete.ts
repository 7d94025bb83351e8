// From what a person wrote to a whole document. None of this is trusted: the verifier sees only the outcome.
import { InputError } from "../exact/input-error.js";
import { Matrix } from "../exact/matrix.js";
import { equal, fromDouble, isNegative, less, multiply, ZERO } from "../exact/rational.js";
import { filled, ones, zeros, type Vector } from "../exact/vector.js";
import { VECTOR_NAMES } from "../io/pick.js";
import { isSymbol, symbolValue } from "../io/symbols.js";
import { columnNorms, isZ, maxNorm } from "../linear/rational/algebra.js";
import { feasiblePoint, isFeasible } from "../lp/feasible-set.js";
import type { Context } from "../lp/program.js";
import type { Condition } from "../proof/conditions.js";
import { FIELDS, type Kind, type Proof } from "../proof/documents.js";
import { isRecord, readKind, readMatrix, readProof, readVector, type Fields } from "../proof/read.js";
import { accepted, allHold, conditionsOf } from "../proof/verifier.js";
import { multipliers, type Multipliers } from "../search/certify/multipliers.js";
import { reweighed } from "../search/margin/good-certificate.js";
import { alongLine, impliedC, lineWithX } from "../theorem-12/column-lines.js";
import { impliedY, type Theorem12, type Theorem12Kind } from "../theorem-12/steps.js";
import { weightsFor, type Demand } from "../theorem-12/weights-program.js";
import { ROUNDING_HINT } from "../tolerances.js";
import { boundsIn } from "./bounds.js";
import { has } from "./problem.js";
import { strings, written } from "./write.js";

export interface Completed {
  readonly proof: Proof;
  /** The fields that were filled in. */
  readonly derived: string[];
  /** Fields that were sought and do not exist. The proof has zeros for them. */
  readonly notFound: string[];
  /** Why they do not exist, in place of the verifier's conditions on them. */
  readonly absences: Condition[];
}

/** JSON may abbreviate a part too: "s": "e", "X": "-I", "r": 0. */
export function withSymbolsExpanded(fields: Fields, n: number): Fields {
  const expanded = ["X", "Y", ...VECTOR_NAMES].flatMap((name) => {
    const text = ["string", "number"].includes(typeof fields[name]) ? String(fields[name]) : "";
    return isSymbol(text) ? [[name, symbolValue(text, n, name === "X" || name === "Y")]] : [];
  });
  return { ...fields, ...(Object.fromEntries(expanded) as Fields) };
}

/** An X and Y that miss MX = Y by just qc', and by more than rounding, were meant for Theorem 12, or with equal c_j for Corollary 13. */
function kindOfPair(fields: Fields, M: Matrix): Kind {
  if (!has(fields, "Y") || !has(fields, "q")) return "definition-5";
  const [X, Y, q] = [
    readMatrix(fields.X, "X", M.height),
    readMatrix(fields.Y, "Y", M.height),
    readVector(fields.q, "q", M.height),
  ];
  const c = impliedC({ M, q }, X, Y);
  const sizeOfY = maxNorm(columnNorms(Y));
  const isRounding = !less(multiply(sizeOfY, fromDouble(ROUNDING_HINT)), multiply(maxNorm(q), maxNorm(c)));
  if (M.height === 1 || isRounding || c.some(isNegative) || !M.times(X).equals(Y.plusOuter(q, c)))
    return "definition-5";
  return c.every((entry) => equal(entry, c[0])) ? "corollary-13" : "theorem-12";
}

function inferKind(fields: Fields, M: Matrix): Kind {
  const { tree } = fields;
  if (isRecord(tree)) return "w" in tree || Array.isArray(tree.y) ? "no-solution" : "not-hidden-z";
  if (has(fields, "X"))
    return has(fields, "delta") ? "corollary-13" : has(fields, "c") ? "theorem-12" : kindOfPair(fields, M);
  if (has(fields, "Y")) throw new InputError("X is missing; `search` finds the rest of a certificate from Y");
  if (has(fields, "d") && (Array.isArray(fields.d) || fields.d instanceof Matrix || !has(fields, "z")))
    return "h-matrix";
  if (has(fields, "z")) return "solution";
  throw new InputError("there is nothing to verify: no X, z, d or tree beside M; `check` finds a proof");
}

const absence = (statement: string, subject: string, message: string): Condition => ({
  statement,
  failures: [{ subject, message: () => message }],
});

type Draft = Proof<"definition-5" | Theorem12Kind>;

const cOf = (draft: Draft): Vector =>
  draft.kind === "theorem-12" ? draft.c : filled(draft.M.height, draft.kind === "corollary-13" ? draft.delta : ZERO);

/** r and s, or why there are none. */
async function weightsOf(
  draft: Draft,
  given: Pick<Demand, "p" | "r" | "s">,
  context: Context,
): Promise<Multipliers | string> {
  const { M, X, Y, kind } = draft;
  const isPlain = kind === "definition-5" && isZ(X) && isZ(Y);
  const free = isPlain ? await multipliers(X, Y, context) : undefined;
  if (free && "v" in free)
    return `v = (${strings(free.v).join(", ")}) has v ≥ 0, Xv ≤ 0 and Yv ≤ 0, so r'X + s'Y is never positive in every entry`;
  const names = Object.keys(given);
  if (free && names.length === 0) {
    const { r, s } = await reweighed({ kind: "definition-5", M, X, Y, ...free }, context);
    return { r, s };
  }
  const found = await weightsFor({ M, X, Y, c: cOf(draft), mustCover: kind === "corollary-13", ...given }, context);
  return (
    found ??
    `none go with this ${["X", "Y", ...names].join(", ").replace(/, (\w)$/, " and $1")}: their linear program is infeasible`
  );
}

/** The draft with its c or δ, where that was left out. Without Y it is sought together with r and s. */
async function withC(draft: Theorem12, fields: Fields, p: Vector | undefined, context: Context): Promise<Theorem12> {
  const { X, Y } = draft;
  const found =
    has(fields, "Y") || !isZ(X) || !isFeasible(draft, draft.z)
      ? undefined
      : await alongLine(draft, lineWithX(draft, X), { p, certain: true }, context);
  const c = has(fields, "Y") ? impliedC(draft, X, Y) : found && "kind" in found ? cOf(found) : ones(X.height);
  return draft.kind === "theorem-12" ? { ...draft, c } : { ...draft, delta: c[0] };
}

async function completeCertificate(
  fields: Fields,
  kind: Draft["kind"],
  M: Matrix,
  context: Context,
): Promise<Completed> {
  const n = M.height;
  const X = readMatrix(fields.X, "X", n);
  const none = strings(zeros(n));
  const blanks: Fields = { Y: X, r: none, s: none, c: none, delta: "1", z: none };
  const missing = (FIELDS[kind] as readonly string[]).filter((name) => name in blanks && !has(fields, name));
  let proof = readProof({
    ...fields,
    ...Object.fromEntries(missing.map((name) => [name, blanks[name]])),
    kind,
    X,
  }) as Draft;
  const p = has(fields, "p") && !has(fields, "format") ? readVector(fields.p, "p", n) : undefined;
  const [notFound, absences]: [string[], Condition[]] = [[], []];

  if (proof.kind !== "definition-5" && missing.includes("z")) {
    const point = await feasiblePoint(proof, context);
    if ("z" in point) proof = { ...proof, z: point.z };
    else {
      const { y } = accepted({ kind: "no-solution", M, q: proof.q, tree: point }).tree;
      notFound.push("z");
      absences.push(
        absence(
          "F(q, M) is not empty",
          "q",
          `F(q, M) is empty: y = (${strings(y).join(", ")}) has y ≥ 0, M'y ≤ 0 and q'y < 0`,
        ),
      );
    }
  }
  if (proof.kind !== "definition-5" && (missing.includes("c") || missing.includes("delta")))
    proof = await withC(proof, fields, p, context);
  if (missing.includes("Y"))
    proof = { ...proof, Y: proof.kind === "definition-5" ? M.times(X) : impliedY(proof, { X, c: cOf(proof) }) };
  const sought = missing.filter((name) => name === "r" || name === "s");
  if (sought.length > 0) {
    const given = { ...(p && { p }), ...(has(fields, "r") && { r: proof.r }), ...(has(fields, "s") && { s: proof.s }) };
    const weights = await weightsOf(proof, given, context);
    if (typeof weights !== "string") proof = { ...proof, ...weights };
    else {
      notFound.push(...sought);
      absences.push(
        absence(
          `${sought.join(" and ")} ${sought.length > 1 ? "exist" : "exists"}`,
          sought[0],
          `there is no ${sought.join(" and ")}: ${weights}`,
        ),
      );
    }
  }
  return { proof, derived: missing.filter((name) => !notFound.includes(name)), notFound, absences };
}

export async function complete(given: Fields, M: Matrix, context: Context): Promise<Completed> {
  const fields: Fields = {
    ...withSymbolsExpanded(given, M.height),
    M,
    delta: given.delta ?? given["δ"],
    format: given.format ?? undefined,
  };
  const kind = readKind({ format: fields.format, kind: fields.kind ?? inferKind(fields, M) });
  const { lower, upper } = written<Fields>(
    (kind.endsWith("solution") && boundsIn({ ...fields, kind }, M.height)) || {},
  );
  if (kind !== "definition-5" && kind !== "theorem-12" && kind !== "corollary-13")
    return { proof: readProof({ ...fields, kind, lower, upper }), derived: [], notFound: [], absences: [] };
  const completed = await completeCertificate(fields, kind, M, context);
  // Equal c_j may still be meant for Theorem 12, which asks less of r and s.
  const isGuess = kind === "corollary-13" && !has(fields, "kind") && !has(fields, "delta");
  if (!isGuess || allHold(conditionsFor(completed))) return completed;
  const other = await completeCertificate(fields, "theorem-12", M, context);
  return allHold(conditionsFor(other)) ? other : completed;
}

/** The verifier's conditions, with those on a field that does not exist replaced by the reason. */
export function conditionsFor({ proof, notFound, absences }: Completed): Condition[] {
  return [
    ...conditionsOf<Kind>(proof).filter(({ parts = [] }) => !notFound.some((name) => parts.includes(name))),
    ...absences,
  ];
}
