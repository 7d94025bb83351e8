// One section of the page for each message of the worker.
import type { CheckResult } from "../api/check.js";
import type { ClassName } from "../classes/classify.js";
import type { ConditionReport } from "../proof/conditions.js";
import type { ProofDocument } from "../proof/documents.js";
import { argumentIn } from "../report/argument.js";
import { documentText } from "../report/document.js";
import { partsOf, sizeOf } from "../report/parts.js";
import { vectorText } from "../report/text.js";
import {
  CLASS_LABELS,
  conditionLabel,
  headline,
  method,
  METHOD_LABELS,
  OUTCOME_LABELS,
  remarksWithoutFlags,
  TABLE_ROWS,
  tableRemark,
  type Result,
} from "../report/wording.js";
import { button, byId, copy, download, element, image, type Child } from "./dom.js";
import type { Message } from "./messages.js";
import { typesetAll, typesetArgument, type Editing } from "./typeset.js";

type Of<T extends Message["type"]> = Extract<Message, { type: T }>;

/** Puts a document into the input box and verifies it. */
export type Reopen = (proof: object, isEditing: boolean) => void;

const GOOD = ["hidden-z", "valid", "solved"];
const MARKS = { yes: "✓", no: "✗", "not-tested": "?" };
const SIGN_MAPS =
  "The signs of the entries. Those that break the Z pattern, being positive off the diagonal, are marked.";

function verdictLine(result: Result): HTMLElement {
  const isOpen = result.verdict === "undecided" || result.verdict === "approximate";
  const answer = GOOD.includes(result.verdict) ? "yes" : isOpen ? "not-tested" : "no";
  return element("p", { class: `verdict ${answer}` }, `${MARKS[answer]} ${headline(result)}`);
}

/** Every verdict so far, each a way to its section. */
export const verdictsView = (results: ReadonlyMap<string, Result>): Child[] =>
  [...results].map(([id, result]) => {
    const link = element("a", { href: "#" }, verdictLine(result));
    link.addEventListener("click", (event) => {
      event.preventDefault();
      byId(id).scrollIntoView({ behavior: "smooth" });
    });
    return link;
  });

const signMapsView = (maps: readonly string[] = []): Child =>
  element("div", { class: "pictures" }, ...maps.map((map) => image(map, SIGN_MAPS)));

function verdict(result: Result): Child[] {
  const argument = argumentIn(result);
  const lines = remarksWithoutFlags(result, argument !== undefined);
  return [verdictLine(result), ...lines.map((line) => element("p", {}, line)), argument && typesetArgument(argument)];
}

function conditionList(conditions: readonly ConditionReport[]): HTMLElement {
  const items = conditions.map(({ condition, holds, failures }) =>
    element(
      "li",
      { class: holds ? "yes" : "no" },
      `${holds ? "✓" : "✗"} ${conditionLabel(condition)}`,
      ...failures.slice(0, 10).map(({ message }) => element("div", { class: "detail" }, message)),
      failures.length > 10 && element("div", { class: "detail" }, `and ${failures.length - 10} more`),
    ),
  );
  return element(
    "div",
    { class: "conditions" },
    element("h3", {}, "Checked in exact arithmetic"),
    element("ul", {}, ...items),
  );
}

function actions(proof: ProofDocument | undefined, latex: string, ...more: Child[]): HTMLElement {
  const copyButton: HTMLElement = button("Copy as LaTeX", () => void copy(latex, "LaTeX", copyButton));
  return element(
    "div",
    { class: "actions" },
    proof && button("Download the proof", () => download(`${proof.kind}.json`, documentText(proof))),
    copyButton,
    ...more,
  );
}

function table(heads: readonly string[], rows: readonly (readonly string[])[]): HTMLElement {
  const head = element("tr", {}, ...heads.map((text) => element("th", { scope: "col" }, text)));
  const body = rows.map((row) => element("tr", {}, ...row.map((text) => element("td", {}, text))));
  return element("div", { class: "scroll" }, element("table", { class: "plain" }, head, ...body));
}

function classes({ classes, table1 }: Extract<CheckResult, { classes: unknown }>): Child[] {
  const chips = (Object.keys(classes) as ClassName[]).map((name) =>
    element(
      "li",
      { class: classes[name] },
      `${MARKS[classes[name]]} ${CLASS_LABELS[name]}${classes[name] === "not-tested" ? " (not tested)" : ""}`,
    ),
  );
  const remark = tableRemark(table1);
  const rows = table1
    .filter(({ applies }) => applies !== "no")
    .map(({ row, p }) => [`row ${row}`, TABLE_ROWS[row - 1], p ? vectorText(p, 10) : "not tested"]);
  return [
    element("h3", {}, "Classes"),
    element("ul", { class: "chips" }, ...chips),
    rows.length > 0 && table(["Table 1", "Condition", "p"], rows),
    remark !== undefined && element("p", {}, remark),
  ];
}

const withoutProblem = (result: Result): ReturnType<typeof partsOf> =>
  partsOf(result).filter(({ name }) => name !== "M" && name !== "q");

export function readView({ name, M, q, notes }: Of<"read">): Child[] {
  const n = sizeOf(M);
  return [
    element("h2", {}, "What was read"),
    element(
      "p",
      {},
      `${name ? `${name}: a` : "A"} ${n} × ${n} matrix${q ? " with q" : ""}${notes.map((note) => `; ${note}`).join("")}.`,
    ),
    typesetAll([{ name: "M", matrix: M }, ...(q ? [{ name: "q", vector: q }] : [])]),
  ];
}

export function verifyView({ result, latex, signMaps }: Of<"verify">, reopen: Reopen): Child[] {
  if (result.verdict === "undecided") return verdict(result);
  const change: Editing["change"] = (name, value, row, column) => {
    // What was filled in is found again for the new entry.
    const given = Object.entries(result.proof).filter(
      ([key]) => key === name || ![...result.derived, ...(result.notFound ?? [])].includes(key),
    );
    const proof = Object.fromEntries(given) as Record<string, string | string[] | string[][]>;
    const old = proof[name];
    proof[name] =
      typeof old === "string"
        ? value
        : column === undefined
          ? (old as string[]).with(row, value)
          : (old as string[][]).with(row, (old[row] as string[]).with(column, value));
    reopen(proof, true);
  };
  const parts = withoutProblem(result);
  return [
    element("h2", {}, "The given proof"),
    ...verdict(result),
    typesetAll(parts, { failures: result.conditions.flatMap(({ failures }) => failures), change }),
    "X" in result.proof &&
      result.size <= 16 &&
      element("p", { class: "hint" }, "Change an entry and press Enter to verify again."),
    conditionList(result.conditions),
    result.size > 2 && signMapsView(signMaps),
    actions(result.verdict === "valid" ? result.proof : undefined, latex),
  ];
}

/** Beside a person's own certificate ours is folded away, so that it is never taken for theirs. */
export function checkView(
  { result, latex, signMaps, conditions }: Of<"check">,
  reopen: Reopen,
  given?: Result,
): Child[] {
  if (result.verdict === "undecided") return verdict(result);
  const proof = [
    typesetAll(withoutProblem(result)),
    conditionList(conditions),
    result.size > 2 && signMapsView(signMaps),
  ];
  const isFolded =
    given !== undefined &&
    "proof" in given &&
    given.proof !== undefined &&
    "X" in given.proof &&
    result.verdict === "hidden-z";
  const isEditable = result.proof.kind === "definition-5" && result.size <= 16;
  return [
    element("h2", {}, "Is M hidden Z?"),
    ...verdict(result),
    ...(isFolded
      ? [element("details", {}, element("summary", {}, "A certificate found independently of yours"), ...proof)]
      : proof),
    ...classes(result),
    actions(
      result.proof,
      latex,
      isEditable && !isFolded && button("Edit this certificate", () => reopen(result.proof, false)),
    ),
  ];
}

export const solveView = ({ result, latex }: Of<"solve">): Child[] => [
  element("h2", {}, "The complementarity problem"),
  ...verdict(result),
  element("p", {}, method(result)),
  typesetAll(withoutProblem(result)),
  actions("proof" in result ? result.proof : undefined, latex),
];

export function compareView({ result, picture }: Of<"compare">): Child[] {
  const rows = result.methods.map(({ method, outcome, iterations, seconds, z }) => [
    METHOD_LABELS[method],
    String(iterations ?? ""),
    seconds === undefined ? "" : (1000 * seconds).toFixed(1),
    z ? `z = ${vectorText(z, 6)}` : OUTCOME_LABELS[outcome],
  ]);
  return [
    element("h2", {}, "Three methods"),
    result.p &&
      element("p", {}, `The simplex method and Karmarkar's minimise p'z with p = ${vectorText(result.p, 10)}.`),
    table(["Method", "Iterations", "ms", "Outcome"], rows),
    picture && image(picture, "The feasible region, the objective, the solutions and each method's path."),
  ];
}
