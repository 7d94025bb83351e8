// One section of the page for each message of the worker.
import type { CheckResult } from "../api/check.js";
import type { ClassName } from "../classes/classify.js";
import type { ProofDocument } from "../proof/documents.js";
import { documentText } from "../report/json.js";
import { CLASS_LABELS, UNIQUE } from "../report/wording.js";
import { button, byId, copy, download, element, image, type Child } from "./dom.js";
import type { Message } from "./messages.js";
import type { Shown, ShownCondition } from "./shown.js";
import { typesetAll, typesetArgument, type Editing } from "./typeset.js";

type Of<T extends Message["type"]> = Extract<Message, { type: T }>;

/** Puts a document into the input box and verifies it. */
export type Reopen = (proof: object, isEditing: boolean) => void;

const GOOD = ["hidden-z", "valid", "solved"];
const MARKS = { yes: "✓", no: "✗", "not-tested": "?" };
const SIGN_MAPS =
  "The signs of the entries. Those that break the Z pattern, being positive off the diagonal, are marked.";

function verdictLine(result: Shown): HTMLElement {
  const isOpen = result.verdict === "undecided" || result.verdict === "approximate";
  const answer = GOOD.includes(result.verdict) ? "yes" : isOpen ? "not-tested" : "no";
  return element("p", { class: `verdict ${answer}` }, `${MARKS[answer]} ${result.headline}`);
}

/** Every verdict so far, each a way to its section. */
export const verdictsView = (results: ReadonlyMap<string, Shown>): Child[] =>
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

const verdict = (shown: Shown): Child[] => [
  verdictLine(shown),
  ...shown.remarks.map((line) => element("p", {}, line)),
  shown.argument && typesetArgument(shown.argument),
];

function conditionList(conditions: readonly ShownCondition[] = []): HTMLElement {
  const items = conditions.map(({ label, failures, more }) =>
    element(
      "li",
      { class: failures.length === 0 ? "yes" : "no" },
      `${failures.length === 0 ? "✓" : "✗"} ${label}`,
      ...failures.slice(0, 10).map(({ message }) => element("div", { class: "detail" }, message)),
      more > 0 && element("div", { class: "detail" }, `and ${more} more`),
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

function classes({ classes }: Extract<CheckResult, { classes: unknown }>, rows: string[][], remark?: string): Child[] {
  const chips = (Object.keys(classes) as ClassName[]).map((name) =>
    element(
      "li",
      { class: classes[name] },
      `${MARKS[classes[name]]} ${CLASS_LABELS[name]}${classes[name] === "not-tested" ? " (not tested)" : ""}`,
    ),
  );
  return [
    element("h3", {}, "Classes"),
    element("ul", { class: "chips" }, ...chips),
    classes.hiddenK === "yes" && element("p", {}, UNIQUE),
    rows.length > 0 && table(["Rows of Table 1", "p"], rows),
    remark !== undefined && element("p", {}, remark),
  ];
}

export function readView({ name, size: n, parts, q, notes }: Of<"read">): Child[] {
  return [
    element("h2", {}, "What was read"),
    element(
      "p",
      {},
      `${name ? `${name}: a` : "A"} ${n} × ${n} matrix${q ? " with q" : ""}${notes.map((note) => `; ${note}`).join("")}.`,
    ),
    typesetAll(parts),
  ];
}

export function verifyView({ result, shown, conditions = [], signMaps }: Of<"verify">, reopen: Reopen): Child[] {
  if (result.verdict === "undecided") return verdict(shown);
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
  return [
    element("h2", {}, "The given proof"),
    ...verdict(shown),
    typesetAll(shown.parts, { failures: conditions.flatMap(({ failures }) => failures), change }),
    "X" in result.proof &&
      result.size <= 16 &&
      element("p", { class: "hint" }, "Change an entry and press Enter to verify again."),
    conditionList(conditions),
    result.size > 2 && signMapsView(signMaps),
    actions(result.verdict === "valid" ? result.proof : undefined, shown.latex),
  ];
}

/** Beside a person's own certificate ours is folded away, so that it is never taken for theirs. */
export function checkView(
  { result, shown, signMaps, conditions, table, tableRemark }: Of<"check">,
  reopen: Reopen,
  given?: Shown,
): Child[] {
  if (result.verdict === "undecided") return verdict(shown);
  const proof = [typesetAll(shown.parts), conditionList(conditions), result.size > 2 && signMapsView(signMaps)];
  const isFolded = given?.parts.some(({ name }) => name === "X") && result.verdict === "hidden-z";
  const isEditable = result.proof.kind === "definition-5" && result.size <= 16;
  return [
    element("h2", {}, "Is M hidden Z?"),
    ...verdict(shown),
    ...(isFolded
      ? [element("details", {}, element("summary", {}, "A certificate found independently of yours"), ...proof)]
      : proof),
    ...classes(result, table, tableRemark),
    actions(
      result.proof,
      shown.latex,
      isEditable && !isFolded && button("Edit this certificate", () => reopen(result.proof, false)),
    ),
  ];
}

export const solveView = ({ result, shown }: Of<"solve">): Child[] => [
  element("h2", {}, "The complementarity problem"),
  ...verdict(shown),
  element("p", {}, shown.method),
  typesetAll(shown.parts),
  actions("proof" in result ? result.proof : undefined, shown.latex),
];

export function compareView({ p, table: rows, picture }: Of<"compare">): Child[] {
  return [
    element("h2", {}, "Three methods"),
    p && element("p", {}, `The simplex method and Karmarkar's minimise p'z with ${p}.`),
    table(["Method", "Iterations", "ms", "Outcome"], rows),
    picture && image(picture, "The feasible region, the objective, the solutions and each method's path."),
  ];
}
