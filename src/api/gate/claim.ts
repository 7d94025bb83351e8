// What the gate sees.
import type { ClassName } from "../../classes/classify.js";
import { Matrix } from "../../exact/matrix.js";
import type { Rational } from "../../exact/rational.js";
import type { Vector } from "../../exact/vector.js";
import type { Change, ProofParts } from "../../given/changes.js";
import type { Given } from "../../given/parts.js";
import type { WithWorkspace } from "../../linear/workspace.js";
import { objective } from "../../proof/certificates.js";
import type { Certificate, Kind, Proof } from "../../proof/documents.js";
import { conditionsOf } from "../../proof/verifier.js";
import type { MatrixLine, Span } from "../../robust/range.js";
import type { Continuum } from "../../solve/all.js";
import type { Reduction } from "../../solve/reduction.js";
import type { ParsedProblem } from "../input/problem.js";
import type { Origin } from "../write.js";

/** Whatever any result may say. */
export interface Statements {
  readonly verdict?: string;
  readonly kind?: Kind;
  readonly proof?: Proof & Origin;
  readonly approximation?: Proof<"solution">;
  readonly z?: Vector;
  readonly w?: Vector;
  readonly p?: Vector;
  readonly residual?: Rational;
  readonly distance?: string;
  readonly rows?: readonly number[];
  readonly witness?: Readonly<Record<string, Vector>>;
  readonly classes?: Readonly<Record<ClassName, string>>;
  readonly counterexample?: Proof<"counterexample">;
  readonly onlyOptimum?: boolean;
  readonly trueSolution?: Vector;
  readonly everyP?: boolean;
  readonly unique?: boolean;
  readonly solutions?: readonly Vector[];
  readonly continuum?: Continuum;
  readonly repaired?: { readonly changes: readonly Change[] };
  readonly share?: number;
  readonly plusMinus?: string;
  readonly intervals?: readonly ClaimedInterval[];
  readonly methods?: readonly { readonly z?: Vector }[];
}

export interface Ends {
  readonly from: string;
  readonly to: string;
}

export interface ClaimedInterval extends Ends {
  readonly verdict: string;
  readonly boxes: readonly (Ends & { readonly proof: Proof })[];
}

export const BOX_VERDICTS = ["one-p", "no-common-p", "none-hidden-z"];

/** What was asked, and the evidence that the result itself does not hold. */
export interface Evidence {
  readonly exact?: boolean;
  readonly within?: Rational;
  /** That of the box that was asked about. */
  readonly radius?: Matrix;
  /** For `range`: M + tD, and the ends of t. */
  readonly line?: MatrixLine & Span;
  /** The parts that a search was to keep. */
  readonly given?: Given;
  /** For `reduce`: the matrix that the verdict is about, with the T that shows it to be that. */
  readonly reduced?: Reduction;
  /** The certificate behind a p that stands beside a solution. */
  readonly certificate?: Certificate;
  /** For `unsolvable`: a point of the feasible set, in the standard form. */
  readonly feasible?: Vector;
  /** For `everyP`: a u > 0 with Mu > 0, which makes a hidden Z-matrix hidden K. */
  readonly guide?: Vector;
  /** For a repair: the parts that were given. */
  readonly original?: ProofParts;
}

export interface Claim extends Evidence, WithWorkspace {
  readonly problem: ParsedProblem;
  readonly result: Statements;
  readonly document?: Proof;
}

/** Each key is a statement, and its function says whether a result keeps to it. */
export type Checks = Record<string, (claim: Claim) => boolean>;

/**
 * The gate may see one result twice, so it keeps what it works out. Only the gate holds this function's key, and so
 * it never takes a value from the step that it is to check.
 */
export function cachedForGate<Subject extends object, T>(
  derive: (subject: Subject) => T,
): (subject: Subject, claim: WithWorkspace) => T {
  const key = (subject: Subject): T => derive(subject);
  return (subject, { workspace }) => workspace.of(subject, key);
}

/** The verifier's conditions, worked out once. */
export const conditionsIn = cachedForGate(conditionsOf<Kind>);
export const objectiveIn = cachedForGate(objective);
