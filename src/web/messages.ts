// What the worker replies to a question.
import type { Progress } from "../budget.js";
import type { Shown, ShownFile, ShownPart, ShownTuple } from "./shown.js";

export interface Sections {
  readonly read: {
    readonly name?: string;
    readonly size: number;
    readonly parts: readonly ShownPart[];
    readonly hasBounds: boolean;
    readonly notes: readonly string[];
  };
  /** `filledIn` names the parts that were not given. */
  readonly verify: Shown & { readonly filledIn: readonly string[] };
  readonly check: Shown & { readonly counterexample?: ShownFile; readonly isEditable: boolean };
  readonly robust: Shown;
  readonly range: Shown & { readonly picture: string };
  readonly solve: Shown;
  readonly compare: {
    readonly p?: ShownTuple;
    readonly table: string[][];
    /** Solutions other than the one that is shown. */
    readonly others: readonly ShownTuple[];
    readonly picture?: string;
  };
}

export type Reply =
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "section"; readonly section: Partial<Sections> }
  | { readonly type: "error"; readonly message: string }
  | { readonly type: "done" };
