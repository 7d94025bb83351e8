// What the page and its worker say to each other.
import type { CheckResult } from "../api/check.js";
import type { SolveResult } from "../api/solve.js";
import type { VerifyResult } from "../api/verify.js";
import type { Progress } from "../budget.js";
import type { ReadOptions } from "../io/source.js";
import type { Shown, ShownCondition, ShownPart, ShownTuple } from "./shown.js";

export interface Job {
  readonly content: string | Uint8Array;
  /** As typed; empty if not given. */
  readonly parts: Record<"q" | "lower" | "upper", string>;
  /** Asks about a hidden Z-matrix this near. */
  readonly within?: string;
  readonly options: ReadOptions;
}

/** A result as plain data and as it is shown, with its sign maps as SVG. */
interface ShownResult<R> {
  readonly result: R;
  readonly shown: Shown;
  readonly conditions?: readonly ShownCondition[];
  readonly signMaps?: readonly string[];
}

export type Message =
  | { readonly type: "progress"; readonly progress: Progress }
  | {
      readonly type: "read";
      readonly name?: string;
      readonly size: number;
      readonly parts: readonly ShownPart[];
      readonly q?: string[];
      readonly notes: string[];
    }
  | ({ readonly type: "verify" } & ShownResult<VerifyResult>)
  | ({ readonly type: "check"; readonly table: string[][]; readonly tableRemark?: string } & ShownResult<CheckResult>)
  | ({ readonly type: "solve" } & ShownResult<SolveResult>)
  | {
      readonly type: "compare";
      readonly p?: ShownTuple;
      readonly table: string[][];
      /** Solutions other than the one that is shown. */
      readonly others: readonly ShownTuple[];
      readonly picture?: string;
    }
  | { readonly type: "error"; readonly message: string }
  | { readonly type: "done" };
