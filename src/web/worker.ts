// All reading and computing happens here, so the page stays responsive and can cancel at any moment.
import { checked } from "../api/check.js";
import { compared } from "../api/compare.js";
import { fieldsOf, has } from "../api/input/fields.js";
import { needed, type ParsedProblem, parseProblem, standardLcp } from "../api/input/problem.js";
import type { Options } from "../api/options.js";
import { solved } from "../api/solve.js";
import { judged } from "../api/verify.js";
import { strings, written } from "../api/write.js";
import { InputError, located } from "../exact/input-error.js";
import { equal } from "../exact/rational.js";
import type { Vector } from "../exact/vector.js";
import { isScalarBound, namesFor, SIDES } from "../io/bound-names.js";
import { open, partIn, problemIn } from "../io/input.js";
import type { Kind } from "../proof/documents.js";
import { type Fields, readMatrix } from "../proof/read.js";
import { conditionsOf } from "../proof/verifier.js";
import { regionPlot } from "../report/region-plot.js";
import { separateSignMaps } from "../report/sign-maps.js";
import { tableRows } from "../report/text.js";
import { METHOD_LABELS, OUTCOME_LABELS, tableRemark } from "../report/wording.js";
import { UP_TO } from "../settings.js";
import type { Job, Message } from "./messages.js";
import { shown, shownConditions, shownPart, shownTuple } from "./shown.js";

const send = (message: Message): void => postMessage(message);

/** The person can cancel, so there is no time limit; the comparison alone has one, as it is an extra. */
const LIMITLESS: Options = { timeLimit: Infinity, onProgress: (progress) => send({ type: "progress", progress }) };
const COMPARISON_SECONDS = 20;

/** The problem in the box, with the parts that were typed beside it. */
async function problemOf({ content, parts, options }: Job, note: (text: string) => void): Promise<ParsedProblem> {
  const given = fieldsOf(await problemIn(await open(content, options), "verify", options, note));
  const M = readMatrix(given.M, "M");
  const fields: Fields = { ...given, M };
  for (const role of ["q", ...SIDES] as const) {
    const text = parts[role].trim();
    if (text === "") continue;
    // A document would ignore bounds that it was not written with.
    if (role !== "q") for (const name of [...namesFor(Object.keys(given), role), "format"]) fields[name] = undefined;
    try {
      const isOneNumber = role !== "q" && isScalarBound(text);
      fields[role] = isOneNumber ? text : await partIn(await open(text, {}), role, M.height, { options: {}, note });
    } catch (error) {
      throw located(role, error);
    }
  }
  return parseProblem(fields);
}

async function sendVerified(problem: ParsedProblem): Promise<void> {
  try {
    const result = await judged(problem, LIMITLESS);
    send({
      type: "verify",
      result: written(result),
      shown: shown(result),
      conditions: shownConditions("conditions" in result ? result.conditions : []),
      signMaps: has(problem.parts, "X") ? separateSignMaps(problem.M, result) : undefined,
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    send({ type: "error", message: `The proof cannot be verified: ${error.message}` });
  }
}

/** `z` is the solution that is already shown. */
async function sendCompared(problem: ParsedProblem, z?: Vector): Promise<void> {
  const lcp = standardLcp(problem, "compare");
  const comparison = await compared(problem, { ...LIMITLESS, timeLimit: COMPARISON_SECONDS });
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
  const { M, heading } = problem;
  const q = needed(problem.q);
  const parts = [{ name: "M", value: M }, ...(q ? [{ name: "q", value: q }] : [])].map(shownPart);
  send({ type: "read", ...heading, parts, q: q && strings(q), notes });
  if (["X", "Y", "z", "d", "tree"].some((key) => has(problem.parts, key))) await sendVerified(problem);

  const result = await checked(problem, { ...LIMITLESS, within: job.within, compact: M.height > UP_TO.expansion });
  const table1 = "table1" in result ? result.table1 : [];
  send({
    type: "check",
    result: written(result),
    shown: shown(result),
    conditions: shownConditions("proof" in result ? conditionsOf<Kind>(result.proof) : []),
    signMaps: separateSignMaps(M, result),
    table: tableRows(table1).map(({ rows, p }) => [rows, p.replace(/^p [=≈] /, "")]),
    tableRemark: tableRemark(table1),
  });
  if (!q) return;

  // Where M was moved, all that follows is about the moved matrix too.
  const moved = { ...problem, M: "proof" in result ? result.proof.M : M };
  const solution = await solved(moved, LIMITLESS);
  send({ type: "solve", result: written(solution), shown: shown(solution) });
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
