// What stands beside a proof is a claim too. Each is judged, or refused.
import { InputError } from "../../exact/input-error.js";
import { formatRational, parseRational } from "../../exact/numerals.js";
import { abs, divide, equal, isZero, ONE, type Rational, subtract } from "../../exact/rational.js";
import type { Vector } from "../../exact/vector.js";
import { type Completion, notFoundIn } from "../../given/complete.js";
import { nearestDouble } from "../../linear/doubles.js";
import { maxNorm } from "../../linear/rational/algebra.js";
import { hasPart, PART_NAMES } from "../../parts.js";
import { objective } from "../../proof/certificates.js";
import type { Condition, Failure } from "../../proof/conditions.js";
import { partsIn, type Proof } from "../../proof/documents.js";
import { type Fields, readVector } from "../../proof/read.js";
import { solution } from "../../proof/solutions.js";
import { isCertificate } from "../../proof/verifier.js";
import { withSymbolsExpanded } from "../input/draft.js";
import { has } from "../input/fields.js";
import { lcpOf, type ParsedProblem } from "../input/problem.js";

/** A p beside a certificate claims to be its objective, up to a positive factor. */
export function claimOn(completed: Completion, fields: Fields): Condition | undefined {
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
export function standsFor(found: Rational, exact: Rational): boolean {
  const double = nearestDouble(exact);
  return equal(found, exact) || (Number.isFinite(double) && equal(found, parseRational(String(double))));
}

export function agreement(name: string, meaning: string, given: unknown, own: Vector): Condition {
  const statement = `${name} is ${meaning}`;
  const failures = readVector(given, name, own.length).flatMap((found, i): Failure[] => {
    const required = own[i];
    if (standsFor(found, required)) return [];
    const message = (write = formatRational): string =>
      `${statement} fails at entry ${i + 1}: ${name} has ${write(found)}, not ${write(required)}`;
    return [{ subject: name, row: i + 1, found, required, miss: abs(subtract(found, required)), message }];
  });
  return { statement, failures };
}

const isListed = (value: unknown): boolean => typeof value === "object" && value !== null;

/** The p, c, z and w that are no part of the document. */
export function claimsBeside(completed: Completion, problem: ParsedProblem): Condition[] {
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
  const hasOwnZ = hasPart(proof, "z");
  if (!hasOwnZ && !isListed(fields.z)) return conditions;
  const lcp = lcpOf(problem);
  const z = hasOwnZ ? proof.z : readVector(fields.z, "z", proof.M.height);
  if (!hasOwnZ) conditions.push(...solution({ kind: "solution", ...lcp, z }));
  if (isListed(fields.w) && has(fields, "z"))
    conditions.push(agreement("w", "Mz + q", fields.w, proof.M.apply(z, lcp.q)));
  return conditions;
}

/** The parts that a person gave, and that neither the document nor `claimsBeside` has a use for. */
export function idleParts(proof: Proof, fields: Fields): string[] {
  const used = [
    ...partsIn(proof.kind, proof),
    ...(isCertificate(proof) ? ["p", "c"] : []),
    ...(has(fields, "z") ? ["z", "w"] : []),
  ];
  return PART_NAMES.filter((name) => isListed(fields[name]) && !used.includes(name));
}
