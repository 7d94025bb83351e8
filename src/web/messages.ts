// What the page and its worker say to each other.
import type { CheckResult } from "../api/check.js";
import type { CompareResult } from "../api/compare.js";
import type { SolveResult } from "../api/solve.js";
import type { VerifyResult } from "../api/verify.js";
import type { Progress } from "../budget.js";
import type { ReadOptions } from "../io/source.js";
import type { ConditionReport } from "../proof/conditions.js";
import type { MatrixOf } from "../proof/documents.js";

export interface Job {
  readonly content: string | Uint8Array;
  readonly q: string;
  readonly options: ReadOptions;
}

/** A result with its LaTeX, and its sign maps as SVG. */
interface Shown<R> {
  readonly result: R;
  readonly latex: string;
  readonly signMaps?: readonly string[];
}

export type Message =
  | { readonly type: "progress"; readonly progress: Progress }
  | {
      readonly type: "read";
      readonly name?: string;
      readonly M: MatrixOf<string>;
      readonly q?: string[];
      readonly notes: string[];
    }
  | ({ readonly type: "verify" } & Shown<VerifyResult>)
  | ({ readonly type: "check"; readonly conditions: ConditionReport[] } & Shown<CheckResult>)
  | ({ readonly type: "solve" } & Shown<SolveResult>)
  | { readonly type: "compare"; readonly result: CompareResult; readonly picture?: string }
  | { readonly type: "error"; readonly message: string }
  | { readonly type: "done" };
