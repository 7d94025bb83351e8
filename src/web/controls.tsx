// What any part of the page may use: the state, and the buttons that act on it or on the browser.
import { createContext, type VNode } from "preact";
import { useContext, useId } from "preact/hooks";
import { isOverride, isSetting, type Setting, SETTINGS } from "./question.js";
import type { ShownFile } from "./shown.js";
import type { Action, State, Values } from "./state.js";

export interface Page extends State {
  readonly act: (...actions: Action[]) => void;
}

export const PageContext = createContext<Page | undefined>(undefined);
export const usePage = (): Page => useContext(PageContext) as Page;

/** Changes the question, and asks it. */
export function AskButton({ action, label, children }: { action: Action; label?: string; children: string }): VNode {
  const { act } = usePage();
  return (
    <button type="button" aria-label={label} onClick={() => act(action, { type: "ask" })}>
      {children}
    </button>
  );
}

interface Copying {
  readonly what: string;
  /** An error says why there is nothing to copy. */
  readonly text: () => string | Error;
  readonly label?: string;
  readonly children: string;
}

export function CopyButton({ what, text, label, children }: Copying): VNode {
  const { question: about, notice, act } = usePage();
  const button = useId();
  async function copy(): Promise<void> {
    const copied = text();
    if (copied instanceof Error)
      return act({ type: "notice", about, notice: { type: "error", message: copied.message } });
    try {
      await navigator.clipboard.writeText(copied);
      act({ type: "notice", about, notice: { type: "copied", button } });
    } catch {
      act({ type: "notice", about, notice: { type: "copied", button, text: copied } });
    }
  }
  const own = notice?.type === "copied" && notice.button === button ? notice : undefined;
  return (
    <>
      <button type="button" aria-label={label} onClick={() => void copy()}>
        {children}
      </button>
      {own?.text !== undefined && <textarea readOnly aria-label={what} value={own.text} ref={selectAll} />}
      {own && own.text === undefined && <span class="copied" role="status">{`${what} copied.`}</span>}
    </>
  );
}

const selectAll = (area: HTMLTextAreaElement | null): void => area?.select();

export function DownloadButton({ file, children }: { file: ShownFile; children: string }): VNode {
  function download(): void {
    const href = URL.createObjectURL(file.content);
    Object.assign(document.createElement("a"), { href, download: file.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
  return (
    <button type="button" onClick={download}>
      {children}
    </button>
  );
}

const settingOf = (name: string): Setting =>
  isSetting(name) ? SETTINGS[name] : { label: { plusMinus: "±", along: "D" }[name] ?? name, values: "text" };

export function describe(name: string, value: string): string {
  const { label, values } = settingOf(name);
  return values === "toggle" ? label : `${label}: ${value}`;
}

/** A flag, with its value if the next word is one. Between quotes stands the person's own text, which has no flags. */
const FLAG =
  /--(?:(?:decimal|delimiter) (?:point|comma|semicolon|tab|pipe|space)|range [A-Z]+\d+:[A-Z]+\d+|(?:lower|upper) [\w.]*\w|[a-z]+)/
    .source;
const FLAGS_OR_QUOTATION = new RegExp(`("(?:[^"\\\\]|\\\\.)*"|${FLAG}(?: ${FLAG})*)`);

function controlFor(flags: string): VNode | string {
  const pairs = flags
    .split(/ ?--/)
    .slice(1)
    .map((flag) => flag.split(" "));
  if (!pairs.every(([name]) => isSetting(name) || isOverride(name))) return flags;
  const [[first]] = pairs;
  if (pairs.some(([name, value]) => !value && settingOf(name).values !== "toggle"))
    return `the field “${settingOf(first).label}”`;
  const values: Values = Object.fromEntries(pairs.map(([name, value = "true"]) => [name, value]));
  const label = pairs.map(([name, value]) => describe(name, value)).join(", ");
  return <AskButton action={{ type: "set", values }}>{label}</AskButton>;
}

/** The readers word their messages for the command. Here a flag becomes a button that sets it, or the name of its field. */
export const withControls = (message: string): (VNode | string)[] =>
  message.split(FLAGS_OR_QUOTATION).map((piece, k) => {
    if (k % 2 === 0) return piece.replace(/\bpass(?= $| one of)/, "choose");
    return piece.startsWith("--") ? controlFor(piece) : piece;
  });
