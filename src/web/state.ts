// The page's one value, and the actions that make a new one. An answer is kept only with the question that it is to.
import type { Progress } from "../budget.js";
import type { Reply, Sections } from "./messages.js";
import {
  ADVISED,
  isEmpty,
  isOverride,
  type Cells,
  type OverrideRole,
  type Question,
  type SettingName,
  type Source,
} from "./question.js";

/** One asking of the present question. */
export interface Run {
  readonly id: number;
  readonly status: "working" | "done" | "cancelled";
  readonly sections: Partial<Sections>;
  readonly progress?: Progress;
  readonly error?: string;
  /** Whether the page stays where it is when the verdict comes. */
  readonly isQuiet?: boolean;
}

export type Notice =
  | { readonly type: "error"; readonly message: string }
  /** Where the clipboard is closed to the page, `text` is shown to be copied by hand. */
  | { readonly type: "copied"; readonly button: string; readonly text?: string }
  /** A new file ended these overrides and settings. */
  | { readonly type: "cleared"; readonly from: Question };

export interface State {
  readonly question: Question;
  readonly run?: Run;
  readonly notice?: Notice;
  readonly runsSoFar: number;
}

/** Values for fields and settings, by name. An empty one clears. */
export type Values = Partial<Record<OverrideRole | SettingName, string>>;

export type Action =
  | { readonly type: "type"; readonly text: string }
  | { readonly type: "set"; readonly values: Values }
  | { readonly type: "edit"; readonly cells?: Cells }
  | { readonly type: "open"; readonly question: Question }
  | { readonly type: "files"; readonly sources: Question["sources"] }
  | { readonly type: "restore" }
  | { readonly type: "ask"; readonly isQuiet?: boolean }
  | { readonly type: "cancel" }
  | { readonly type: "reply"; readonly id: number; readonly reply: Reply }
  | { readonly type: "notice"; readonly notice: Notice; readonly about: Question };

const without = <T extends object>(record: T, isDropped: (name: string, value: T[keyof T]) => boolean): T =>
  Object.fromEntries(Object.entries(record).filter(([name, value]) => !isDropped(name, value))) as T;

/** Advice and edits were for the matrix that was there before. */
const withText = ({ sources, settings }: Question, text: string): Question => ({
  sources: { ...sources, M: { text } },
  settings: without(settings, (name) => Object.hasOwn(ADVISED, name)),
});

function withValues(question: Question, values: Values): Question {
  const [sources, settings] = [{ ...question.sources }, { ...question.settings }];
  for (const [name, text] of Object.entries(values)) {
    if (isOverride(name)) sources[name] = { text };
    else settings[name as SettingName] = text;
  }
  return {
    ...question,
    sources: without(sources, (name, source) => name !== "M" && isEmpty(source as Source)),
    settings: without(settings, (_, value) => value === ""),
  };
}

/** What is edited is the proof that is on the screen, so it is not repaired again. */
function withCells(question: Question, cells: Cells | undefined): Question {
  const { sources, settings } = withValues(question, { repair: "" });
  return { sources, settings, ...(cells && { cells }) };
}

export const hasOverrides = ({ sources, settings }: Question): boolean =>
  Object.keys(sources).length > 1 || Object.keys(settings).length > 0;

function withReply(run: Run, reply: Reply): Run {
  switch (reply.type) {
    case "progress":
      return { ...run, progress: reply.progress };
    case "section":
      return { ...run, sections: { ...run.sections, ...reply.section } };
    case "error":
      return { ...run, error: reply.message };
    case "done":
      return { ...run, status: "done" };
  }
}

export function next(state: State, action: Action): State {
  const { question, run, notice, runsSoFar } = state;
  /** Every change of the question goes through here, and leaves the answer and the notice behind. */
  const changedTo = (changed: Question): State => ({ question: changed, runsSoFar });
  switch (action.type) {
    case "type":
      return changedTo(withText(question, action.text));
    case "set":
      return changedTo(withValues(question, action.values));
    case "edit":
      return changedTo(withCells(question, action.cells));
    case "open":
      return changedTo(action.question);
    case "files": {
      const fresh = changedTo({ sources: action.sources, settings: {} });
      return hasOverrides(question) ? { ...fresh, notice: { type: "cleared", from: question } } : fresh;
    }
    case "restore":
      return notice?.type === "cleared"
        ? changedTo({ sources: { ...notice.from.sources, ...question.sources }, settings: notice.from.settings })
        : state;
    case "ask":
      return {
        question,
        run: { id: runsSoFar, status: "working", sections: {}, isQuiet: action.isQuiet },
        ...(notice?.type === "cleared" && { notice }),
        runsSoFar: runsSoFar + 1,
      };
    case "cancel":
      return run?.status === "working" ? { ...state, run: { ...run, status: "cancelled" } } : state;
    case "reply":
      return run?.id === action.id && run.status === "working"
        ? { ...state, run: withReply(run, action.reply) }
        : state;
    case "notice":
      return action.about === question ? { ...state, notice: action.notice } : state;
  }
}
