// Holds the state. After each action it draws the page, and brings the worker, the address and the view into line.
import { render } from "preact";
import { PageContext } from "./controls.js";
import { exampleTexts, FIRST_EXAMPLE } from "./examples.js";
import { sourcesOf } from "./files.js";
import { Form, Working } from "./form.js";
import type { Reply } from "./messages.js";
import { linkTo, type Question, questionIn, questionOn } from "./question.js";
import { Results } from "./results.js";
import { type Action, next, type State } from "./state.js";
import { fitEquations } from "./typeset.js";

/** Both are filled in by the build. */
declare const WORKER_SOURCE: string;
declare const EXAMPLE_FILES: Record<string, string>;

const FIRST_QUESTION = questionOn({ text: FIRST_EXAMPLE });
/** Browsers limit the size of an entry of the history, and how often one may be written. */
const [LARGEST_REMEMBERED, TYPING_PAUSE] = [10_000_000, 300];

const examples = exampleTexts(Object.values(EXAMPLE_FILES));
const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

let state: State = { question: FIRST_QUESTION, runsSoFar: 0 };
let worker: Worker | undefined;
let pendingAddress: ReturnType<typeof setTimeout> | undefined;

function update(actions: readonly Action[]): State {
  const before = state;
  state = actions.reduce(next, state);
  render(
    <PageContext.Provider value={{ ...state, act }}>
      <Form examples={examples} openFiles={(files) => void openFiles(files)} />
      <Results />
      <Working />
    </PageContext.Provider>,
    document.querySelector("main") as HTMLElement,
  );
  if (state.run?.sections !== before.run?.sections) fitEquations();
  steerWorker(before);
  reveal(before);
  return before;
}

function act(...actions: Action[]): void {
  const before = update(actions);
  if (state.question !== before.question || state.run?.id !== before.run?.id)
    remember(before.run !== undefined && state.question !== before.question);
}

function steerWorker(before: State): void {
  const { run, question } = state;
  const isNew = run?.id !== before.run?.id;
  if (isNew || run?.status !== "working") worker?.terminate();
  if (!run || !isNew) return;
  const pass = (...replies: Reply[]): void =>
    act(...replies.map((reply) => ({ type: "reply", id: run.id, reply }) as const));
  worker = new Worker(workerUrl);
  worker.onmessage = ({ data }: MessageEvent<Reply>) => pass(data);
  worker.onerror = () =>
    pass({ type: "error", message: "The computation stopped, perhaps for want of memory." }, { type: "done" });
  worker.postMessage(question);
}

const errorIn = ({ run, notice }: State): unknown => (notice?.type === "error" ? notice : run?.error);
const verdictIn = ({ run }: State): unknown => run?.sections.verify ?? run?.sections.check;

/** On a phone the results come after the form. */
function reveal(before: State): void {
  const results = document.getElementById("results") as HTMLElement;
  if (errorIn(state)) {
    if (errorIn(state) !== errorIn(before)) document.getElementById("error")?.scrollIntoView({ block: "nearest" });
  } else if (verdictIn(state) && !verdictIn(before) && !state.run?.isQuiet) {
    const { top } = results.getBoundingClientRect();
    if (top < 0 || top > innerHeight / 3) results.scrollIntoView();
  }
}

/** A question that was asked keeps its entry of the history. One that is still being typed is written over. */
function remember(isNewEntry: boolean): void {
  const { question, run } = state;
  const isSmall = Object.values(question.sources).every(
    ({ text, bytes }) => (bytes ?? text).length < LARGEST_REMEMBERED,
  );
  const address = location.href.split("#")[0] + (linkTo(question) ?? "");
  const write = (): void => history[isNewEntry ? "pushState" : "replaceState"](isSmall ? question : null, "", address);
  clearTimeout(pendingAddress);
  if (isNewEntry || run) write();
  else pendingAddress = setTimeout(write, TYPING_PAUSE);
}

const fail = (message: string): void =>
  act({ type: "notice", about: state.question, notice: { type: "error", message } });

async function openFiles(files: readonly File[]): Promise<void> {
  if (files.length === 0) return;
  try {
    act({ type: "files", sources: await sourcesOf(files) }, { type: "ask" });
  } catch (error) {
    fail((error as Error).message);
  }
}

function openAddress(): void {
  clearTimeout(pendingAddress);
  try {
    const question = (history.state as Question | null) ?? questionIn(location.hash) ?? FIRST_QUESTION;
    // Nobody has asked for the first example, so the page stays at its top.
    update([
      { type: "open", question },
      { type: "ask", isQuiet: question === FIRST_QUESTION },
    ]);
  } catch {
    update([{ type: "open", question: questionOn({ text: "" }) }]);
    fail("This link is damaged. Perhaps it was cut short.");
  }
}

addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  void openFiles([...event.dataTransfer.files]);
});
addEventListener("resize", fitEquations);
addEventListener("popstate", openAddress);
openAddress();
