// All reading and computing happens here, so the page stays responsive and can cancel at any moment.
import { answer } from "../api/commands.js";
import { hasProofParts } from "../api/input/draft.js";
import { has } from "../api/input/fields.js";
import { overrideFrom, problemsIn } from "../api/input/overrides.js";
import { orThrow, type ParsedProblem, parseProblem, standardLcp } from "../api/input/problem.js";
import type { Options } from "../api/options.js";
import { strings, toPlainData } from "../api/write.js";
import { InputError } from "../exact/input-error.js";
import { equal } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { open } from "../io/input.js";
import type { Kind } from "../proof/documents.js";
import { conditionsOf } from "../proof/verifier.js";
import { reportOf } from "../report/lines/commands.js";
import { regionPlot } from "../report/region-plot.js";
import { separateSignMaps } from "../report/sign-maps.js";
import { METHOD_LABELS, OUTCOME_LABELS } from "../report/wording.js";
import { UP_TO } from "../settings.js";
import type { Job, Message } from "./messages.js";
import { shown, shownConditions, shownPart, shownTuple } from "./shown.js";

const send = (message: Message): void => postMessage(message);

/** The person can cancel, so there is no time limit; the comparison alone has one, as it is an extra. */
const LIMITLESS: Options = { timeLimit: Infinity, onProgress: (progress) => send({ type: "progress", progress }) };
const COMPARISON_SECONDS = 20;

/** The problem in the box, with the parts that were typed beside it. */
async function problemOf({ content, parts, options }: Job, note: (text: string) => void): Promise<ParsedProblem> {
  const request = { options, note };
  const typed = Object.entries(parts).filter(([, text]) => text.trim() !== "");
  const overrides = await Promise.all(
    typed.map(([role, text]) => overrideFrom({ role, label: role, request }, text.trim())),
  );
  const problems = await problemsIn({ content: await open(content, options), purpose: "verify", request, overrides });
  if (problems.length !== 1) throw new InputError(`expected one problem, but this is a batch of ${problems.length}`);
  const [{ load, override }] = problems;
  return parseProblem(await override(await load()));
}

async function sendVerified(problem: ParsedProblem): Promise<void> {
  try {
    const answered = await answer("verify", problem, LIMITLESS);
    const [{ result }, report] = [answered, reportOf(answered)];
    send({
      type: "verify",
      result: toPlainData(result),
      shown: shown(report),
      conditions: shownConditions(report.conditions ?? []),
      signMaps: has(problem.parts, "X") ? separateSignMaps(report) : undefined,
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    send({ type: "error", message: `The proof cannot be verified: ${error.message}` });
  }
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
  send({
    type: "compare",
    p: comparison.p && shownTuple("p", comparison.p),
    table,
    others: solutions.slice(1).map((other) => shownTuple(nameOf(other), other)),
    picture: lcp.q.length === 2 ? regionPlot(lcp, comparison) : undefined,
  });
}

async function run(job: Job): Promise<void> {
  const notes: string[] = [];
  const problem = await problemOf(job, (text) => void notes.push(text));
  const { M, name } = problem;
  const q = orThrow(problem.q);
  const parts = [{ name: "M", value: M }, ...(q ? [{ name: "q", value: q }] : [])].map(shownPart);
  send({ type: "read", name, size: M.height, parts, q: q && strings(q), notes });
  if (hasProofParts(problem)) await sendVerified(problem);

  const checked = await answer("check", problem, {
    ...LIMITLESS,
    within: job.within,
    compact: M.height > UP_TO.expansion,
  });
  const report = reportOf(checked);
  const { proof, table1 } = report;
  send({
    type: "check",
    result: toPlainData(checked.result),
    shown: shown(report),
    conditions: shownConditions(proof ? conditionsOf<Kind>(proof) : []),
    signMaps: separateSignMaps(report),
    table: table1?.rows.map(({ title, p }) => [title, p.replace(/^p [=≈] /, "")]) ?? [],
    tableRemark: table1?.remark?.toString(),
  });
  if (!q) return;

  // Where M was moved, all that follows is about the moved matrix too, and says so.
  const moved = proof?.moved ? { ...problem, M: proof.M, origin: { ...problem.origin, moved: proof.moved } } : problem;
  const solved = await answer("solve", moved, LIMITLESS);
  const solution = solved.result;
  send({ type: "solve", result: toPlainData(solution), shown: shown(reportOf(solved)) });
  if (!problem.bounds) await sendCompared(moved, solution.verdict === "solved" ? solution.z : undefined);
}

addEventListener("message", ({ data }: MessageEvent<Job>) => {
  void run(data)
    .catch((error: unknown) =>
      send({
        type: "error",
        message: error instanceof InputError ? error.message : `Internal error: ${String(error)}`,
      }),
    )
    .finally(() => send({ type: "done" }));
});
