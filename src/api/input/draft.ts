// From the fields that a person wrote to a draft of some kind, which given/complete.ts fills in.
import type { Context } from "../../context.js";
import { InputError } from "../../exact/input-error.js";
import { Matrix } from "../../exact/matrix.js";
import { equal, fromDouble, isNegative, less, multiply } from "../../exact/rational.js";
import { type Vector, zeros } from "../../exact/vector.js";
import { completeDraft, type Completion, conditionsFor, type Draft } from "../../given/complete.js";
import { isSymbol, symbolValue } from "../../io/symbols.js";
import { columnNorms, maxNorm } from "../../linear/rational/algebra.js";
import type { BoundedLcp } from "../../lp/feasible-set.js";
import { PART_NAMES, shapeOf } from "../../parts.js";
import { FIELDS, type Kind, REASONS } from "../../proof/documents.js";
import { type Fields, isRecord, readKind, readMatrix, readProof, readVector } from "../../proof/read.js";
import { allHold } from "../../proof/verifier.js";
import { impliedC } from "../../theorem-12/column-lines.js";
import { ROUNDING_HINT } from "../../tolerances.js";
import { strings, toPlainData } from "../write.js";
import { has } from "./fields.js";
import { lcpOf, type ParsedProblem, standardLcp } from "./problem.js";

/** JSON may abbreviate a part too: "s": "e", "X": "-I", "r": 0. */
export function withSymbolsExpanded(fields: Fields, n: number): Fields {
  const expanded = PART_NAMES.filter((name) => name !== "M" && /matrix|vector/.test(shapeOf(name) ?? "")).flatMap(
    (name) => {
      const text = ["string", "number"].includes(typeof fields[name]) ? String(fields[name]) : "";
      return isSymbol(text) ? [[name, symbolValue(text, n, shapeOf(name) === "matrix")]] : [];
    },
  );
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
  if (["S", "B", "p", "d"].every((name) => has(fields, name))) return "compact";
  if (["p", "z"].every((name) => has(fields, name)) && REASONS.some((name) => has(fields, name)))
    return "counterexample";
  if (has(fields, "d") && (Array.isArray(fields.d) || fields.d instanceof Matrix || !has(fields, "z")))
    return "h-matrix";
  if (has(fields, "z")) return "solution";
  throw new InputError("there is nothing to verify: no X, p, z, d or tree beside M; `check` finds a proof");
}

function completeCertificate(fields: Fields, kind: Draft["kind"], M: Matrix, context: Context): Promise<Completion> {
  const n = M.height;
  const X = readMatrix(fields.X, "X", n);
  const none = strings(zeros(n));
  const blanks: Fields = { Y: X, r: none, s: none, c: none, delta: "1", z: none };
  const missing = (FIELDS[kind] as readonly string[]).filter((name) => name in blanks && !has(fields, name));
  const draft = readProof({
    ...fields,
    ...Object.fromEntries(missing.map((name) => [name, blanks[name]])),
    kind,
    X,
  }) as Draft;
  const p = has(fields, "p") && !has(fields, "format") ? readVector(fields.p, "p", n) : undefined;
  return completeDraft(draft, missing, p, context);
}

export async function completeDocument(problem: ParsedProblem, context: Context): Promise<Completion> {
  const { M, q, parts } = problem;
  const fields: Fields = {
    ...withSymbolsExpanded(parts, M.height),
    M,
    delta: parts.delta ?? parts["δ"],
    // A q that cannot be read stops only the kinds that have one.
    q: q && !(q instanceof InputError) ? Matrix.fromRows([q]) : undefined,
  };
  const kind = readKind({ format: fields.format, kind: fields.kind ?? inferKind(fields, M) });
  if (kind === "counterexample") standardLcp(problem, "a counterexample");
  if (kind === "theorem-12" || kind === "corollary-13") standardLcp(problem, `a ${kind} certificate`);
  else if (kind !== "definition-5") {
    const { lower, upper }: Partial<BoundedLcp> = kind.endsWith("solution") ? lcpOf(problem) : {};
    return {
      proof: readProof({ ...fields, kind, ...toPlainData<Fields>({ lower, upper }) }),
      derived: [],
      absences: [],
    };
  }
  const first = await completeCertificate(fields, kind, M, context);
  // Equal c_j may still be meant for Theorem 12, which asks less of r and s.
  const isGuess = kind === "corollary-13" && !has(fields, "kind") && !has(fields, "delta");
  if (!isGuess || allHold(conditionsFor(first))) return first;
  const other = await completeCertificate(fields, "theorem-12", M, context);
  return allHold(conditionsFor(other)) ? other : first;
}

/** Whether a p came with M, and no proof that it could be a part of. */
export const hasLoneP = (problem: ParsedProblem): boolean =>
  has(problem.parts, "p") && !has(problem.parts, "kind") && !hasProofParts(problem);

export const pIn = ({ parts: { p }, M }: ParsedProblem): Vector =>
  readVector(withSymbolsExpanded({ p }, M.height).p, "p", M.height);

export const hasProofParts = ({ parts }: ParsedProblem): boolean =>
  ["X", "Y", "d", "z", "tree", "radius"].some((name) => has(parts, name));
