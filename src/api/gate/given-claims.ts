// What stands beside a proof is a claim too. Each is judged, or refused.
import type { Context } from "../../context.js";
import { InputError, quoted } from "../../exact/input-error.js";
import { formatRational, parseRational } from "../../exact/numerals.js";
import { abs, divide, equal, isZero, ONE, subtract } from "../../exact/rational.js";
import type { Vector } from "../../exact/vector.js";
import { type Completed, notFoundIn } from "../../given/complete.js";
import { nearestDouble } from "../../linear/doubles.js";
import { maxNorm } from "../../linear/rational/algebra.js";
import { objective } from "../../proof/certificates.js";
import type { Condition, Failure } from "../../proof/conditions.js";
import { partsIn, type Proof } from "../../proof/documents.js";
import { type Fields, readVector } from "../../proof/read.js";
import { solution } from "../../proof/solutions.js";
import { isCertificate } from "../../proof/verifier.js";
import { feasibleBeside } from "../../solve/bounded.js";
import { withSymbolsExpanded } from "../input/draft.js";
import { has } from "../input/fields.js";
import { lcpOf, type ParsedProblem } from "../input/problem.js";
import { proves } from "./proofs.js";

/** A p beside a certificate claims to be its objective, up to a positive factor. */
export function claimOn(completed: Completed, fields: Fields): Condition | undefined {
  const { proof } = completed;
  if (!isCertificate(proof) || !has(fields, "p") || notFoundIn(completed).some((name) => name !== "z"))
    return undefined;
  const n = proof.M.height;
  const [p, own] = [readVector(withSymbolsExpanded({ p: fields.p }, n).p, "p", n), objective(proof)];
  const factor = p.every(isZero) || own.every(isZero) ? ONE : divide(maxNorm(own), maxNorm(p));
  const statement = `p is a positive multiple of ${proof.kind === "h-matrix" ? "A'd" : "r + M's"}`;
  const failures = p.flatMap((found, i): Failure[] => {
    const required = divide(own[i], factor);
    const message = (write = formatRational): string =>
      `${statement} fails at entry ${i + 1}: p has ${write(found)} where that multiple has ${write(required)}`;
    return equal(found, required)
      ? []
      : [
          {
            subject: "p",
            row: i + 1,
            found,
            required,
            miss: divide(abs(subtract(found, required)), maxNorm([...p, required])),
            message,
          },
        ];
  });
  return { statement, failures };
}

/** `--float` writes the nearest doubles, which count as the same. */
function agreement(name: string, meaning: string, given: unknown, own: Vector): Condition {
  const statement = `${name} is ${meaning}`;
  const failures = readVector(given, name, own.length).flatMap((found, i): Failure[] => {
    const required = own[i];
    const double = nearestDouble(required);
    if (equal(found, required) || (Number.isFinite(double) && equal(found, parseRational(String(double))))) return [];
    const message = (write = formatRational): string =>
      `${statement} fails at entry ${i + 1}: ${name} has ${write(found)}, not ${write(required)}`;
    return [{ subject: name, row: i + 1, found, required, miss: abs(subtract(found, required)), message }];
  });
  return { statement, failures };
}

const isListed = (value: unknown): boolean => typeof value === "object" && value !== null;

/** The p, c, z and w that are no part of the document. */
export function claimsBeside(completed: Completed, problem: ParsedProblem): Condition[] {
  const fields = problem.parts;
  const { proof } = completed;
  const own: readonly string[] = [...partsIn(proof.kind, proof), ...(proof.kind === "corollary-13" ? ["c"] : [])];
  const stray = ["X", "Y", "r", "s", "c", "d"].find((name) => !own.includes(name) && isListed(fields[name]));
  if (stray && !has(fields, "format"))
    throw new InputError(`${stray} is no part of a ${proof.kind} document, so it cannot be verified; remove it`);
  const conditions = [claimOn(completed, fields) ?? []].flat();
  if (proof.kind === "corollary-13" && isListed(fields.c))
    conditions.push(
      agreement(
        "c",
        "δe",
        fields.c,
        proof.q.map(() => proof.delta),
      ),
    );
  const hasOwnZ = "z" in proof;
  if (!hasOwnZ && !isListed(fields.z)) return conditions;
  const lcp = lcpOf(problem);
  const z = hasOwnZ ? proof.z : readVector(fields.z, "z", proof.M.height);
  if (!hasOwnZ) conditions.push(...solution({ kind: "solution", ...lcp, z }));
  if (isListed(fields.w) && has(fields, "z"))
    conditions.push(agreement("w", "Mz + q", fields.w, proof.M.apply(z, lcp.q)));
  return conditions;
}

/** The outer keys of a result of ours. Only those that fail are listed, so that a sound result reads as its document does. */
export async function claimsOfResult(proof: Proof, result: Fields, context: Context): Promise<Condition[]> {
  const verdict = typeof result.verdict === "string" ? result.verdict : "";
  const message = (): string => `the verdict is ${quoted(verdict)}, which this ${proof.kind} document does not prove`;
  const isProved = proves(proof, verdict, verdict === "unsolvable" ? await feasibleBeside(proof, context) : undefined);
  const conditions: Condition[] = [
    { statement: "the verdict is that of the proof", failures: isProved ? [] : [{ subject: "verdict", message }] },
  ];
  const unproved = ["z", "w"].find((name) => has(result, name) && proof.kind !== "solution");
  if (unproved) throw new InputError(`the result has a ${unproved}, but its proof is no solution`);
  if (proof.kind === "solution" && has(result, "z"))
    conditions.push(agreement("z", "that of the proof", result.z, proof.z));
  if (proof.kind === "solution" && has(result, "w"))
    conditions.push(agreement("w", "Mz + q", result.w, proof.M.apply(proof.z, proof.q)));
  if (isCertificate(proof) && has(result, "p"))
    conditions.push(agreement("p", "that of the certificate", result.p, objective(proof)));
  const cancel = proof.kind === "not-hidden-z" && "cancel" in proof.tree ? proof.tree.cancel : [];
  if (has(result, "rows") && String(result.rows) !== String(cancel))
    conditions.push({
      statement: "rows are those of the proof",
      failures: [{ subject: "rows", message: () => "the result's rows are not those that its proof uses" }],
    });
  return conditions.filter(({ failures }) => failures.length > 0);
}
