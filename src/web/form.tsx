// The question, as fields. Each shows a part of the state, and changes it only by an action.
import type { VNode } from "preact";
import { AskButton, CopyButton, describe, usePage, withControls } from "./controls.js";
import {
  linkTo,
  NEARBY,
  questionOn,
  READING,
  type OverrideRole,
  type Question,
  type Setting,
  type SettingName,
} from "./question.js";
import { hasOverrides } from "./state.js";

const AS_TYPED = { spellcheck: false, autocapitalize: "off" } as const;
const LONGEST_CHIP = 40;

function OverrideField({ role, label }: { role: OverrideRole; label: string }): VNode {
  const { question, act } = usePage();
  const { text = "", fileName } = question.sources[role] ?? {};
  return (
    <label>
      {label}
      <input
        id={role}
        class="numbers"
        value={text}
        placeholder={fileName}
        onInput={({ currentTarget }) => act({ type: "set", values: { [role]: currentTarget.value } })}
        {...AS_TYPED}
      />
    </label>
  );
}

function SettingField({ name, label, values }: Setting & { name: SettingName }): VNode {
  const { question, act } = usePage();
  const value = question.settings[name] ?? "";
  const set = (text: string): void => act({ type: "set", values: { [name]: text } });
  if (values === "toggle")
    return (
      <label class="toggle">
        <input id={name} type="checkbox" checked={value !== ""} onChange={() => set(value ? "" : "true")} /> {label}
      </label>
    );
  return (
    <label>
      {label}
      {values === "text" ? (
        <input id={name} value={value} onInput={({ currentTarget }) => set(currentTarget.value)} {...AS_TYPED} />
      ) : (
        <select id={name} value={value} onChange={({ currentTarget }) => set(currentTarget.value)}>
          <option value="">find it</option>
          {values.map((each) => (
            <option>{each}</option>
          ))}
        </select>
      )}
    </label>
  );
}

/** The name and the words of each override and setting. */
function overridesIn({ sources, settings }: Question): [name: string, words: string][] {
  const parts = Object.entries(sources).map(([role, { text, fileName }]) => [role, fileName ?? text]);
  return [...parts.filter(([role]) => role !== "M"), ...Object.entries(settings)].map(([name, value]) => [
    name,
    describe(name, value.length > LONGEST_CHIP ? `${value.slice(0, LONGEST_CHIP)}…` : value),
  ]);
}

/** All that is asked beside the text in the box, whether or not its field is in sight. */
export function InForce(): VNode | null {
  const { question, notice } = usePage();
  const { fileName } = question.sources.M;
  const cleared = notice?.type === "cleared" && overridesIn(notice.from).map(([, words]) => words);
  if (!fileName && !hasOverrides(question) && !question.cells) return null;
  return (
    <div id="asked">
      {fileName && <p>Using the file {fileName}. Type in the box to replace it.</p>}
      {cleared && (
        <p>
          The new file cleared {cleared.join("; ")}. <AskButton action={{ type: "restore" }}>Put back</AskButton>
        </p>
      )}
      <ul class="chips" aria-label="In force">
        {overridesIn(question).map(([name, words]) => (
          <li key={name}>
            {words}
            <AskButton action={{ type: "set", values: { [name]: "" } }} label={`Clear ${name}`}>
              ×
            </AskButton>
          </li>
        ))}
        {question.cells && (
          <li>
            The proof as edited here
            <AskButton action={{ type: "edit" }} label="Clear the edits">
              ×
            </AskButton>
          </li>
        )}
      </ul>
    </div>
  );
}

function Actions(): VNode {
  const { question, run, notice } = usePage();
  const link = (): string | Error => {
    const fragment = linkTo(question);
    return fragment
      ? location.href.split("#")[0] + fragment
      : Error("This problem is too large for a link; send the file instead.");
  };
  const status = run?.status === "cancelled" ? "Cancelled." : run?.status === "done" && !run.error && "Done.";
  const error = notice?.type === "error" ? notice.message : run?.error;
  return (
    <>
      <div class="actions">
        <button id="run" class="primary">
          Check
        </button>
        <CopyButton what="Link" text={link}>
          Copy a link
        </CopyButton>
        <span id="status" role="status">
          {status}
        </span>
      </div>
      <p id="error" role="alert">
        {error && withControls(error)}
      </p>
      <div id="brief" aria-hidden="true" data-verdict={(run?.sections.verify ?? run?.sections.check)?.headline} />
    </>
  );
}

interface Offer {
  /** Texts for the box, by name. */
  readonly examples: ReadonlyMap<string, string>;
  readonly openFiles: (files: File[]) => void;
}

function OtherSources({ examples, openFiles }: Offer): VNode {
  const { question, act } = usePage();
  const [chosen = ""] = [...examples].find(([, text]) => text === question.sources.M.text) ?? [];
  function openExample(name: string): void {
    const text = examples.get(name);
    if (text) act({ type: "open", question: questionOn({ text }) }, { type: "ask" });
  }
  function openChosen(input: HTMLInputElement): void {
    openFiles([...(input.files ?? [])]);
    // Else the browser would not tell us when the same file is chosen again.
    input.value = "";
  }
  return (
    <>
      <label>
        Or an example
        <select id="examples" value={chosen} onChange={({ currentTarget }) => openExample(currentTarget.value)}>
          <option value="">Choose…</option>
          {[...examples.keys()].map((name) => (
            <option>{name}</option>
          ))}
        </select>
      </label>
      <label>
        Or a file <input id="file" type="file" multiple onChange={({ currentTarget }) => openChosen(currentTarget)} />
      </label>
    </>
  );
}

export function Form(offer: Offer): VNode {
  const { question, run, act } = usePage();
  function openIfNamed(details: HTMLDetailsElement | null): void {
    if (details && Object.keys(READING).some((name) => run?.error?.includes(`--${name}`))) details.open = true;
  }
  function ask(event: Event): void {
    event.preventDefault();
    act({ type: "ask" });
  }
  return (
    <form autocomplete="off" onSubmit={ask}>
      <label for="matrix">The matrix M, or a certificate to verify</label>
      <textarea
        id="matrix"
        class="numbers"
        rows={5}
        wrap="off"
        placeholder={question.sources.M.fileName ?? "Paste a matrix here"}
        aria-describedby="formats"
        value={question.sources.M.text}
        onInput={({ currentTarget }) => act({ type: "type", text: currentTarget.value })}
        onKeyDown={(event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && ask(event)}
        {...AS_TYPED}
      />
      <Actions />
      <p id="formats" class="hint">
        Paste from MATLAB, Python, LaTeX or a spreadsheet, or drop a file anywhere: CSV, JSON, .xlsx, .mat, .npy, .mtx.
      </p>
      <div class="fields">
        <OverrideField role="q" label="q, if you want z too" />
        <OverrideField role="p" label="p, if you have one to judge" />
        <OtherSources {...offer} />
      </div>
      <details id="bounds">
        <summary>Bounds on z, in place of 0 ≤ z &lt; ∞</summary>
        <div class="fields">
          <OverrideField role="lower" label="Lower" />
          <OverrideField role="upper" label="Upper" />
        </div>
        <p class="hint">One number for all entries, or one for each. Write -inf or inf for no bound.</p>
      </details>
      <details id="measured">
        <summary>If M was measured</summary>
        <div class="fields">
          <SettingField name="robust" {...NEARBY.robust} />
          <OverrideField role="plusMinus" label="Or how far each entry may be off" />
        </div>
        <p class="hint">A share of each entry, as in 1%, one number for all entries, or a matrix.</p>
      </details>
      <details id="parameter">
        <summary>If M + tD has a parameter t</summary>
        <div class="fields">
          <OverrideField role="along" label="D" />
          <SettingField name="from" {...NEARBY.from} />
          <SettingField name="to" {...NEARBY.to} />
        </div>
      </details>
      <details id="settings" ref={openIfNamed}>
        <summary>If the input can be read two ways</summary>
        <div class="fields">
          {Object.entries(READING).map(([name, setting]) => (
            <SettingField name={name as SettingName} {...setting} />
          ))}
        </div>
      </details>
    </form>
  );
}

/** It stays in sight wherever the page is scrolled to. */
export function Working(): VNode | null {
  const { run, act } = usePage();
  if (run?.status !== "working") return null;
  const { stage, done, total } = run.progress ?? {};
  function cancel(): void {
    act({ type: "cancel" });
    document.getElementById("run")?.focus({ preventScroll: true });
  }
  return (
    <div id="working" class="actions">
      <button id="cancel" type="button" onClick={cancel}>
        Cancel
      </button>
      {total ? (
        <progress key="known" aria-label="Progress" value={done} max={total} />
      ) : (
        <progress aria-label="Progress" />
      )}
      <span>{stage}</span>
    </div>
  );
}
