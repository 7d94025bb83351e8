// A proof whose entries can be changed in place, with those that break a condition marked.
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { InputError, orError } from "../exact/input-error.js";
import { parseRational } from "../exact/numerals.js";
import { significant } from "../linear/doubles.js";
import { shapeOf } from "../parts.js";
import { usePage } from "./controls.js";
import { type Cells, isBlank } from "./question.js";
import type { ShownCondition, ShownPart } from "./shown.js";
import { cutNote, equation, typesetPart } from "./typeset.js";

const EDITABLE = ["X", "Y", "r", "s", "c", "d", "z", "delta"];
const LONGEST_ENTRY = 12;

/** The parts that can be edited, with empty entries in those named as `blank`. */
export function cellsOf(parts: readonly ShownPart[], blank: readonly string[] = []): Cells {
  const editable = parts.flatMap(({ name, rows }) =>
    EDITABLE.includes(name) && typeof rows !== "string"
      ? [[name, rows.map((row) => row.map(({ exact }) => (blank.includes(name) ? "" : exact)))]]
      : [],
  );
  return Object.fromEntries(editable) as Cells;
}

/** The parts that a condition's subject is about, where it is not one itself. */
const PARTS_OF: [subject: RegExp, parts: string[]][] = [
  [/^r \+ s$/, ["r", "s"]],
  [/^δ$/, ["delta"]],
  [/^(?:Mz|min)/, ["z"]],
  [/^B'd$/, ["d"]],
];

function concerns(
  { subject, row, column }: ShownCondition["failures"][number],
  name: string,
  i: number,
  j: number,
): boolean {
  // A failure of r'X + s'Y > 0 at entry j concerns column j of X and of Y.
  if (subject.startsWith("r'")) return (name === "X" || name === "Y") && row === i + 1 && i === j;
  const names = PARTS_OF.find(([pattern]) => pattern.test(subject))?.[1] ?? [subject];
  return names.includes(name) && row === i + 1 && (column ?? 1) === j + 1;
}

function shortened(entry: string): string {
  const value = entry.length > LONGEST_ENTRY && orError(() => parseRational(entry));
  return value && !(value instanceof InputError) ? significant(value, 4) : entry;
}

interface Entry {
  readonly place: string;
  readonly value: string;
  readonly problems: string;
  readonly change: (value: string) => void;
}

/** With the focus it shows all its digits, selected, so that typing replaces them. */
function Cell({ place, value, problems, change }: Entry): VNode {
  const { run, act } = usePage();
  const [hasFocus, setFocus] = useState(false);
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => void (hasFocus && input.current?.select()), [hasFocus]);
  const text = hasFocus ? value : shortened(value);
  const verify = (): void => void (run || act({ type: "ask", isQuiet: true }));
  return (
    <td class={problems ? "broken" : undefined} title={problems || undefined}>
      <input
        ref={input}
        value={text}
        size={Math.min(Math.max(text.length, 2), LONGEST_ENTRY)}
        aria-label={place}
        aria-invalid={problems !== ""}
        spellcheck={false}
        onFocus={() => setFocus(true)}
        onBlur={() => (setFocus(false), verify())}
        onKeyDown={({ key }) => key === "Enter" && verify()}
        onInput={({ currentTarget }) => change(currentTarget.value.replaceAll("−", "-"))}
      />
    </td>
  );
}

/** The edited entries are a part of the question, so they stay on the screen while there is no answer. */
export function Editor(): VNode {
  const { question, run, act } = usePage();
  const { parts = [], filledIn, conditions = [] } = run?.sections.verify ?? {};
  const edited = question.settings.repair ? undefined : question.cells;
  const [given, answered] = [edited ?? cellsOf(parts, question.settings.repair ? [] : filledIn), cellsOf(parts)];
  const failures = conditions.flatMap((condition) => condition.failures);

  function grid(name: string): VNode {
    const rows = (isBlank(given[name]) && filledIn?.includes(name) && answered[name]) || given[name];
    const cell = (value: string, i: number, j: number): VNode => (
      <Cell
        place={shapeOf(name) === "matrix" ? `${name}, row ${i + 1}, column ${j + 1}` : `${name}, entry ${i + 1}`}
        value={value}
        problems={failures.flatMap((failure) => (concerns(failure, name, i, j) ? failure.message : [])).join("; ")}
        change={(typed) => act({ type: "edit", cells: { ...given, [name]: rows.with(i, rows[i].with(j, typed)) } })}
      />
    );
    return equation(
      name,
      rows.map((row, i) => row.map((value, j) => cell(value, i, j))),
    );
  }
  const isGiven = ({ name }: ShownPart): boolean => Object.hasOwn(given, name);
  return (
    <>
      <div class="equations">
        {Object.keys(given).map(grid)}
        {parts.filter((part) => !isGiven(part)).map(typesetPart)}
      </div>
      {cutNote(parts)}
      {Object.keys(given).length > 0 && <p class="hint">Change an entry and press Enter to verify again.</p>}
    </>
  );
}
