// From what a person wrote to a whole document. None of this is trusted: the verifier sees only the outcome.
import { InputError } from "../exact/input-error.js";
import type { Matrix } from "../exact/matrix.js";
import { zeros, type Vector } from "../exact/vector.js";
import { feasiblePoint } from "../lp/feasible-set.js";
import type { Context } from "../lp/program.js";
import type { Kind, Proof } from "../proof/documents.js";
import { isRecord, readKind, readMatrix, readProof, type Fields } from "../proof/read.js";
import { accepted } from "../proof/verifier.js";
import { impliedY } from "../search/general-steps.js";
import { has } from "./problem.js";
import { strings } from "./write.js";

function inferKind(fields: Fields): Kind {
  const { tree } = fields;
  if (isRecord(tree)) return "w" in tree || Array.isArray(tree.y) ? "no-solution" : "not-hidden-z";
  if (has(fields, "X")) return has(fields, "delta") ? "corollary-13" : has(fields, "c") ? "theorem-12" : "definition-5";
  if (has(fields, "Y")) throw new InputError("X is missing; `search` finds the rest of a certificate from Y");
  if (has(fields, "d")) return "h-matrix";
  if (has(fields, "z")) return "solution";
  throw new InputError("there is nothing to verify: no X, z, d or tree beside M; `check` finds a proof");
}

export interface Completed {
  readonly proof: Proof;
  /** The fields that were filled in. */
  readonly derived: string[];
  /** The Farkas vector, where z was to be found but F(q, M) is empty. */
  readonly emptyBy?: Vector;
}

export async function complete(given: Fields, M: Matrix, context: Context): Promise<Completed> {
  const fields: Fields = { ...given, M, delta: given.delta ?? given["δ"] };
  const kind = readKind({ format: fields.format ?? undefined, kind: fields.kind ?? inferKind(fields) });
  const isGeneral = kind === "theorem-12" || kind === "corollary-13";
  if (!isGeneral && kind !== "definition-5") return { proof: readProof({ ...fields, kind }), derived: [] };
  const missing = ["r", "s"].find((key) => !has(fields, key));
  if (missing) throw new InputError(`${missing} is missing; \`search\` finds r and s for a given X`);
  const derived = ["Y", ...(isGeneral ? ["z"] : [])].filter((key) => !has(fields, key));
  const X = readMatrix(fields.X, "X", M.height);
  const draft = readProof({ ...fields, kind, X, Y: fields.Y ?? X, z: fields.z ?? strings(zeros(M.height)) }) as Proof<
    typeof kind
  >;
  if (draft.kind === "definition-5")
    return { proof: derived.length > 0 ? { ...draft, Y: M.times(X) } : draft, derived };
  const c = draft.kind === "theorem-12" ? draft.c : draft.q.map(() => draft.delta);
  const proof = derived.includes("Y") ? { ...draft, Y: impliedY(draft, { X, c }) } : draft;
  if (!derived.includes("z")) return { proof, derived };
  const point = await feasiblePoint(proof, context);
  if ("z" in point) return { proof: { ...proof, z: point.z }, derived };
  return {
    proof,
    derived: derived.filter((key) => key !== "z"),
    emptyBy: accepted({ kind: "no-solution", M, q: proof.q, tree: point }).tree.y,
  };
}
