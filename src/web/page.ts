// The form: what goes to the worker, and where its answers are shown.
import { LIMITS } from "../exact/limits.js";
import type { ReadOptions } from "../io/source.js";
import { byId, type Child, copy, element } from "./dom.js";
import { boxText, exampleTexts, FIRST_EXAMPLE } from "./examples.js";
import type { Job, Message } from "./messages.js";
import { fitEquations } from "./typeset.js";
import {
  compareView,
  proofView,
  readView,
  severalView,
  signsView,
  solveView,
  verdictView,
  verifyView,
} from "./views.js";

/** Both are filled in by the build. */
declare const WORKER_SOURCE: string;
declare const EXAMPLE_FILES: Record<string, string>;

const LONGEST_LINK = 8000;
const LONGEST_SHOWN = 100_000;
const SECTIONS = ["verify", "verdict", "solve", "several", "signs", "read", "check", "compare"];
const SETTINGS = ["delimiter", "decimal", "variable", "range"] as const;
const PARTS = ["q", "lower", "upper"] as const;
const TOGGLES = ["header", "labels"] as const;

const matrixBox = byId<HTMLTextAreaElement>("matrix");
const examples = byId<HTMLSelectElement>("examples");
const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

/** A file that is not shown in the box, being binary or long. */
let attached: { name: string; bytes: Uint8Array } | undefined;
let worker: Worker | undefined;
let isEditing = false;
let isAwaitingVerdict = false;
/** Whether the person gave a certificate of their own. */
let hasOwnX = false;
/** The q that was last read, which a Definition 5 certificate does not hold. */
let lastQ: string[] | undefined;

const typedParts = (): Job["parts"] =>
  Object.fromEntries(PARTS.map((name) => [name, byId<HTMLInputElement>(name).value])) as Job["parts"];

function readOptions(): ReadOptions {
  const settings = SETTINGS.map((name) => [name, byId<HTMLInputElement>(name).value.trim() || undefined]);
  const toggles = TOGGLES.map((name) => [name, byId<HTMLInputElement>(name).checked || undefined]);
  return { ...(Object.fromEntries([...settings, ...toggles]) as ReadOptions), fileName: attached?.name };
}

function stop(status: string): void {
  worker?.terminate();
  worker = undefined;
  if (document.activeElement === byId("cancel")) byId("run").focus();
  byId("working").hidden = true;
  byId("status").textContent = status;
}

function showError(message: string): void {
  byId("error").textContent = message;
  if (/--(delimiter|decimal|header|labels|variable|range)/.test(message))
    byId<HTMLDetailsElement>("settings").open = true;
}

/** Replaces a section, and gives the focus back to the entry that had it. */
function show(id: string, children: Child[]): void {
  const label = byId(id).contains(document.activeElement)
    ? document.activeElement?.getAttribute("aria-label")
    : undefined;
  byId(id).replaceChildren(...element("div", {}, ...children).childNodes);
  fitEquations();
  if (label)
    [...byId(id).querySelectorAll("input")].find((input) => input.getAttribute("aria-label") === label)?.focus();
}

/** The results no longer belong to what is in the form. */
function markStale(isStale: boolean): void {
  byId("brief").dataset.verdict = "";
  const hasResults = byId("read").hasChildNodes();
  byId("results").classList.toggle("stale", isStale && hasResults);
  byId("stale").hidden = !(isStale && hasResults);
}

/** On a phone the results come after the form. */
function revealVerdict(): void {
  const { top } = byId("results").getBoundingClientRect();
  if (isAwaitingVerdict && (top < 0 || top > innerHeight / 3)) byId("results").scrollIntoView();
  isAwaitingVerdict = false;
}

function receive(message: Message): void {
  switch (message.type) {
    case "progress": {
      const { stage, done, total } = message.progress;
      const bar = byId<HTMLProgressElement>("progress");
      if (done !== undefined && total) bar.value = done / total;
      else bar.removeAttribute("value");
      byId("stage").textContent = stage;
      return;
    }
    case "read":
      lastQ = message.q;
      return show("read", readView(message));
    case "verify":
      hasOwnX = message.shown.parts.some(({ name }) => name === "X");
      show("verify", verifyView(message, reopen));
      return revealVerdict();

    case "check":
      show(
        "verdict",
        verdictView(message, (within) => run({ within })),
      );
      byId("brief").dataset.verdict = message.shown.headline;
      show("signs", hasOwnX ? [] : signsView(message));
      show("check", proofView(message, reopen, hasOwnX));
      return revealVerdict();
    case "solve":
      return show("solve", solveView(message));
    case "compare":
      show("several", severalView(message));
      return show("compare", compareView(message));
    case "error":
      markStale(isEditing);
      return showError(message.message);
    case "done":
      return stop(byId("error").textContent ? "" : "Done.");
  }
}

/** While an entry is being edited the sections stay in place, so that the page does not jump. */
function run({ keepSections = false, within }: { keepSections?: boolean; within?: string } = {}): void {
  isEditing = keepSections;
  isAwaitingVerdict = !keepSections;
  hasOwnX = false;
  stop("");
  showError("");
  markStale(false);
  if (!keepSections) for (const id of SECTIONS) show(id, []);
  byId("working").hidden = keepSections;
  const current = new Worker(workerUrl);
  worker = current;
  current.addEventListener("message", ({ data }: MessageEvent<Message>) => current === worker && receive(data));
  current.addEventListener("error", () => stop("The computation stopped, perhaps for want of memory."));
  current.postMessage({
    content: attached?.bytes ?? matrixBox.value,
    parts: typedParts(),
    within,
    options: readOptions(),
  } satisfies Job);
}

function attach(file: typeof attached): void {
  attached = file;
  byId("attached").textContent = file ? `Using the file ${file.name}. Type in the box to replace it.` : "";
}

function load(text: string, parts: Partial<Job["parts"]> = {}): void {
  attach(undefined);
  matrixBox.value = text;
  for (const name of PARTS) byId<HTMLInputElement>(name).value = parts[name] ?? "";
  if (parts.lower || parts.upper) byId<HTMLDetailsElement>("bounds").open = true;
  run();
}

function reopen(proof: object, isInPlace: boolean): void {
  attach(undefined);
  matrixBox.value = boxText({ ...proof, q: lastQ });
  run({ keepSections: isInPlace });
}

async function loadFile(file: File | undefined): Promise<void> {
  if (!file) return;
  if (file.size > LIMITS.bytes)
    return showError(`${file.name} is past the limit of ${LIMITS.bytes.toLocaleString("en-US")} bytes`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = bytes.length <= LONGEST_SHOWN ? new TextDecoder().decode(bytes) : "\0";
  examples.value = "";
  if (!text.includes("\0") && !text.includes("\uFFFD")) return load(text, typedParts());
  matrixBox.value = "";
  attach({ name: file.name, bytes });
  run();
}

/** The problem travels in the fragment, which a browser sends to no server. */
function share(): void {
  const chosen = Object.entries(readOptions()).filter(([, value]) => value !== undefined);
  const link = `${location.href.split("#")[0]}#${new URLSearchParams({ M: matrixBox.value, ...typedParts(), ...Object.fromEntries(chosen) })}`;
  if (attached || link.length > LONGEST_LINK)
    return showError("This problem is too large for a link; send the file instead.");
  history.replaceState(null, "", link);
  void copy(link, "Link", byId("share"));
}

function loadLink(): void {
  const shared = new URLSearchParams(location.hash.slice(1));
  if (!shared.has("M")) return;
  for (const name of SETTINGS) byId<HTMLInputElement>(name).value = shared.get(name) ?? "";
  for (const name of TOGGLES) byId<HTMLInputElement>(name).checked = shared.has(name);
  load(shared.get("M") ?? "", Object.fromEntries(shared));
}

const texts = exampleTexts(Object.values(EXAMPLE_FILES));
examples.append(...[...texts.keys()].map((name) => element("option", {}, name)));
examples.addEventListener("change", () => examples.value && load(texts.get(examples.value) ?? ""));
byId("form").addEventListener("submit", (event) => {
  event.preventDefault();
  run();
});
matrixBox.addEventListener("input", () => {
  attach(undefined);
  examples.value = "";
});
byId("form").addEventListener("input", ({ target }) => {
  if (target === examples || target === byId("file")) return;
  stop("");
  markStale(true);
});
matrixBox.addEventListener("keydown", (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && run());
byId("cancel").addEventListener("click", () => stop("Cancelled."));
byId("share").addEventListener("click", share);
byId<HTMLInputElement>("file").addEventListener(
  "change",
  ({ target }) => void loadFile((target as HTMLInputElement).files?.[0]),
);
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  void loadFile(event.dataTransfer.files[0]);
});
addEventListener("resize", fitEquations);
addEventListener("hashchange", loadLink);
loadLink();
if (!worker) {
  load(FIRST_EXAMPLE);
  // Nobody has asked yet, so the page stays at its top.
  isAwaitingVerdict = false;
}
