// All reading and computing happens here, so the page stays responsive and can cancel at any moment.
import { answer } from "../api/commands.js";
import { hasProofParts } from "../api/input/draft.js";
import { has } from "../api/input/fields.js";
import { overrideFrom, problemsIn, type Override } from "../api/input/overrides.js";
import { orThrow, parseProblem, standardLcp, type ParsedProblem } from "../api/input/problem.js";
import type { Options } from "../api/options.js";
import { InputError } from "../exact/input-error.js";
import { equal } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { open } from "../io/input.js";
import type { ReadOptions, Request } from "../io/source.js";
import { shapeOf } from "../parts.js";
import type { Fields } from "../proof/read.js";
import { reportOf } from "../report/lines/commands.js";
import { rangePlot } from "../report/range-plot.js";
import { regionPlot } from "../report/region-plot.js";
import { METHOD_LABELS, OUTCOME_LABELS } from "../report/wording.js";
import { UP_TO } from "../settings.js";
import type { Reply, Sections } from "./messages.js";
import { isBlank, OVERRIDES, type Cells, type Question } from "./question.js";
import { fileOf, LARGEST_TYPESET, shown, shownPart, shownTuple } from "./shown.js";

const send = (reply: Reply): void => postMessage(reply);
const show = (section: Partial<Sections>): void => send({ type: "section", section });

/** The person can cancel, so there is no time limit; the comparison alone has one, as it is an extra. */
const LIMITLESS: Options = { timeLimit: Infinity, onProgress: (progress) => send({ type: "progress", progress }) };
const COMPARISON_SECONDS = 20;

/** Typed text has no header and no labels, and the range and the variable are for the file of M. */
function overridesIn({ sources }: Question, { options, note }: Omit<Request, "shape">): Promise<Override[]> {
  const { decimal, delimiter, header, labels } = options;
  const overrides = OVERRIDES.flatMap((role) => {
    const { text = "", fileName, bytes } = sources[role] ?? {};
    const request = { options: bytes ? { decimal, delimiter, header, labels, fileName } : { decimal }, note };
    return bytes || text.trim() ? [overrideFrom({ role, label: role, request }, text.trim(), bytes)] : [];
  });
  return Promise.all(overrides);
}

/** The problem of M's source, with the parts that were given beside it. */
async function fieldsIn(question: Question, note: Request["note"]): Promise<Fields> {
  const { text, bytes, fileName } = question.sources.M;
  const { delimiter, decimal, variable, range, header, labels, transpose } = question.settings;
  const options = {
    ...({ delimiter, decimal } as ReadOptions),
    fileName,
    variable: variable?.trim() || undefined,
    range: range?.trim() || undefined,
    header: Boolean(header) || undefined,
    labels: Boolean(labels) || undefined,
  };
  const request = { options, note };
  const [content, overrides] = [await open(bytes ?? text, options), await overridesIn(question, request)];
  const problems = await problemsIn({
    content,
    purpose: "verify",
    request,
    overrides,
    isTransposed: Boolean(transpose),
  });
  if (problems.length !== 1) throw new InputError(`expected one problem, but this is a batch of ${problems.length}`);
  const [{ load, override }] = problems;
  return override(await load());
}

/** A p that came without a proof is judged by itself, and is no claim about a certificate of ours that is being edited. */
function withCells(fields: Fields, cells: Cells, hasOwnProof: boolean): ParsedProblem {
  const parts = Object.entries(cells).map(([name, rows]) => {
    const value = { matrix: rows, number: rows[0]?.[0] }[shapeOf(name) as string] ?? rows.flat();
    return [name, isBlank(rows) ? undefined : value];
  });
  return parseProblem({ ...fields, ...(!hasOwnProof && { p: undefined }), ...Object.fromEntries(parts) });
}

async function sendVerified(problem: ParsedProblem, { repair, tolerance }: Question["settings"]): Promise<void> {
  try {
    const answered = await answer("verify", problem, { ...LIMITLESS, repair: Boolean(repair), tolerance });
    const { result } = answered;
    const filledIn = result.verdict === "undecided" ? [] : [...result.derived, ...(result.notFound ?? [])];
    const verify = shown(reportOf(answered));
    const hasSigns = has(problem.parts, "X") && result.size > 2;
    show({ verify: { ...verify, filledIn, signMaps: hasSigns ? verify.signMaps : [] } });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    send({ type: "error", message: `The proof cannot be verified: ${error.message}` });
  }
}

/** Returns the problem that all that follows is about. Where M was moved, that has the moved matrix, and says so. */
async function sendChecked(problem: ParsedProblem, { within, reduce }: Question["settings"]): Promise<ParsedProblem> {
  const compact = problem.M.height > UP_TO.expansion;
  const checked = await answer("check", problem, { ...LIMITLESS, within, reduce: Boolean(reduce), compact });
  const [report, { givenP }] = [reportOf(checked), checked.result];
  const { proof } = report;
  const counterexample = givenP?.verdict === "invalid" ? givenP.counterexample : undefined;
  const isEditable = proof?.kind === "definition-5" && proof.M === problem.M && report.size <= LARGEST_TYPESET;
  show({ check: { ...shown(report), counterexample: counterexample && fileOf(counterexample), isEditable } });
  const isMoved = proof?.moved !== undefined && !checked.result.about;
  return isMoved ? { ...problem, M: proof.M, origin: { ...problem.origin, moved: proof.moved } } : problem;
}

/** `z` is the solution that is already shown. */
async function sendCompared(problem: ParsedProblem, z?: Vector): Promise<void> {
  const lcp = standardLcp(problem, "compare");
  const { result: comparison } = await answer("compare", problem, { ...LIMITLESS, timeLimit: COMPARISON_SECONDS });
  const solutions = z ? [z] : [];
  const nameOf = (found: Vector): string => {
    const isSame = (other: Vector): boolean => other.every((entry, i) => equal(entry, found[i]));
    if (!solutions.some(isSame)) solutions.push(found);
    return `z${"′".repeat(solutions.findIndex(isSame))}`;
  };
  const table = comparison.methods.map(({ method, outcome, iterations, seconds, z: found }) => [
    METHOD_LABELS[method],
    String(iterations ?? ""),
    seconds === undefined ? "" : (1000 * seconds).toFixed(1),
    found ? `found ${nameOf(found)}` : OUTCOME_LABELS[outcome],
  ]);
  const others = solutions.slice(1).map((other) => shownTuple(nameOf(other), other));
  const picture = lcp.q.length === 2 ? regionPlot(lcp, comparison) : undefined;
  show({ compare: { p: comparison.p && shownTuple("p", comparison.p), table, others, picture } });
}

/** These are about the matrix as it was given, also where `check` has moved or reduced it. */
async function sendNearby(problem: ParsedProblem, { settings: { robust, from, to } }: Question): Promise<void> {
  if (robust || has(problem.parts, "plusMinus"))
    show({ robust: shown(reportOf(await answer("robust", problem, LIMITLESS))) });
  if (!has(problem.parts, "along") && !from && !to) return;
  const answered = await answer("range", problem, { ...LIMITLESS, from: from?.trim(), to: to?.trim() });
  const range = shown(reportOf(answered));
  show({ range: { ...range, picture: rangePlot(answered.result.intervals, range.headline) } });
}

async function run(question: Question): Promise<void> {
  const { settings, cells } = question;
  const notes: string[] = [];
  const fields = await fieldsIn(question, (text) => void notes.push(text));
  const problem = parseProblem(fields);
  const { M, name, bounds } = problem;
  const q = orThrow(problem.q);
  const parts = [{ name: "M", value: M }, ...(q ? [{ name: "q", value: q }] : [])].map(shownPart);
  show({ read: { name, size: M.height, parts, hasBounds: bounds !== undefined, notes } });
  const hasOwnProof = hasProofParts(problem);
  if (cells || hasOwnProof) await sendVerified(cells ? withCells(fields, cells, hasOwnProof) : problem, settings);
  const followed = await sendChecked(problem, settings);
  await sendNearby(problem, question);
  if (!q) return;

  const precision = { approximate: Boolean(settings.approximate), exact: Boolean(settings.exact) };
  const solved = await answer("solve", followed, { ...LIMITLESS, ...precision });
  show({ solve: shown(reportOf(solved)) });
  if (!bounds) await sendCompared(followed, solved.result.verdict === "solved" ? solved.result.z : undefined);
}

addEventListener("message", ({ data }: MessageEvent<Question>) => {
  void run(data)
    .catch((error: unknown) =>
      send({
        type: "error",
        message: error instanceof InputError ? error.message : `Internal error: ${String(error)}`,
      }),
    )
    .finally(() => send({ type: "done" }));
});
