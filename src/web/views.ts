// One section of the page for each message of the worker.
import type { CheckResult } from "../api/check.js";
import type { ClassName } from "../classes/classify.js";
import type { Kind, ProofDocument } from "../proof/documents.js";
import { documentText } from "../report/json.js";
import { CLASS_LABELS, UNIQUE } from "../report/wording.js";
import { button, type Child, copy, download, element, image } from "./dom.js";
import type { Message } from "./messages.js";
import { LARGEST_TYPESET, LISTED_FAILURES, type Shown, type ShownCondition } from "./shown.js";
import { type Editing, typesetAll, typesetArgument, typesetSentence, typesetTuples } from "./typeset.js";

type Of<T extends Message["type"]> = Extract<Message, { type: T }>;

/** Puts a document into the input box and verifies it. */
export type Reopen = (proof: object, isEditing: boolean) => void;

const MARKS = { yes: "✓", no: "✗", "not-tested": "?" };
const SIGN_MAPS = "The signs of the entries. A Z-matrix has no positive entry off its diagonal, so those are marked.";

function verdictLine({ tone, headline }: Shown): HTMLElement {
  const mark = { yes: "✓", no: "✗", mixed: "!", undecided: "?" }[tone];
  return element(
    "p",
    { class: `verdict ${tone === "yes" || tone === "no" ? tone : "not-tested"}` },
    `${mark} ${headline}`,
  );
}

const pictures = (maps: readonly string[] = []): Child =>
  element("div", { class: "pictures" }, ...maps.map((map) => image(map, SIGN_MAPS)));

const verdict = (shown: Shown): Child[] => [
  verdictLine(shown),
  ...shown.remarks.map((pieces) => element("p", {}, ...typesetSentence(pieces))),
];

function conditionList(conditions: readonly ShownCondition[] = []): HTMLElement {
  const items = conditions.map(({ label, failures, more }) =>
    element(
      "li",
      { class: failures.length === 0 ? "yes" : "no" },
      `${failures.length === 0 ? "✓" : "✗"} ${label}`,
      ...failures.slice(0, LISTED_FAILURES).map(({ message }) => element("div", { class: "detail" }, message)),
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

function actions(proof: ProofDocument<Kind> | undefined, latex: string, ...more: Child[]): HTMLElement {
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
  return element("table", { class: "plain" }, head, ...body);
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
    rows.length > 0 && table(["Subclass, by its row in the paper's Table 1", "Its p"], rows),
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
    n <= LARGEST_TYPESET && typesetAll(parts),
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
    shown.argument && typesetArgument(shown.argument),
    typesetAll(shown.parts, { failures: conditions.flatMap(({ failures }) => failures), change }),
    "X" in result.proof &&
      result.size <= LARGEST_TYPESET &&
      element("p", { class: "hint" }, "Change an entry and press Enter to verify again."),
    conditionList(conditions),
    result.size > 2 && pictures(signMaps),
    actions(result.verdict === "valid" ? result.proof : undefined, shown.latex),
  ];
}

/** The verdict, with p or with the reason. `askWithin` asks again, about a neighbour. */
export function verdictView({ result, shown }: Of<"check">, askWithin: (within: string) => void): Child[] {
  const counterexample = result.givenP?.verdict === "invalid" ? result.givenP.counterexample : undefined;
  const within = shown.advice.find(({ option }) => option === "within")?.value;
  return [
    ...verdict(shown),
    ...typesetTuples(shown.tuples),
    result.verdict === "hidden-z" &&
      element(
        "p",
        { class: "hint" },
        "To solve the complementarity problem for any q, minimise p′z over z ≥ 0, Mz + q ≥ 0 with any LP solver.",
      ),
    counterexample &&
      button("Download the counterexample", () => download("counterexample.json", documentText(counterexample))),
    within && button("Answer for the hidden Z-matrix nearby", () => askWithin(within)),
  ];
}

export const signsView = ({ signMaps }: Of<"check">): Child[] => (signMaps?.length ? [pictures(signMaps)] : []);

/** Beside a person's own certificate ours is folded away, so that it is never taken for theirs. */
export function proofView(
  { result, shown, conditions, table, tableRemark }: Of<"check">,
  reopen: Reopen,
  hasOwnX: boolean,
): Child[] {
  if (result.verdict === "undecided") return [];
  const proof = [
    shown.argument && typesetArgument(shown.argument),
    typesetAll(shown.parts.filter(({ name }) => name !== "p")),
    conditionList(conditions),
  ];
  const isFolded = hasOwnX && result.verdict === "hidden-z";
  const isEditable = result.proof.kind === "definition-5" && result.size <= LARGEST_TYPESET && !isFolded;
  return [
    element("h2", {}, "The proof"),
    ...(isFolded
      ? [element("details", {}, element("summary", {}, "A certificate found independently of yours"), ...proof)]
      : proof),
    actions(
      result.proof,
      shown.latex,
      isEditable && button("Edit this certificate", () => reopen(result.proof, false)),
    ),
    ...classes(result, table, tableRemark),
  ];
}

export const solveView = ({ result, shown }: Of<"solve">): Child[] => [
  element("h3", {}, "The complementarity problem"),
  ...verdict(shown),
  ...typesetTuples(shown.tuples.filter(({ name }) => name !== "p")),
  typesetAll(shown.parts.filter(({ name }) => name === "y")),
  shown.argument && typesetArgument(shown.argument),
  element(
    "details",
    {},
    element("summary", {}, shown.route),
    actions("proof" in result ? result.proof : undefined, shown.latex),
  ),
];

export const severalView = ({ others }: Of<"compare">): Child[] =>
  others.length === 0
    ? []
    : [element("p", {}, "This problem has several solutions. Other methods found:"), ...typesetTuples(others)];

export function compareView({ p, table: rows, picture }: Of<"compare">): Child[] {
  return [
    element("h2", {}, "Three methods"),
    table(["Method", "Iterations", "ms", "Outcome"], rows),
    p && element("p", {}, "The simplex method and Karmarkar's minimise p′z with"),
    ...typesetTuples(p ? [p] : []),
    picture && image(picture, "The feasible region, the objective, the solutions and each method's path."),
  ];
}
