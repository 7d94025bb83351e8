// All reading and computing happens here, so the page stays responsive and can cancel at any moment.
import { checked } from "../api/check.js";
import { compared } from "../api/compare.js";
import { has, readLcp, readProblem, type Options, type ProblemInput } from "../api/problem.js";
import { solved } from "../api/solve.js";
import { judged } from "../api/verify.js";
import { strings, written } from "../api/write.js";
import { InputError, located } from "../exact/input-error.js";
import { open, partIn, problemIn } from "../io/input.js";
import type { Kind } from "../proof/documents.js";
import { conditionsOf } from "../proof/verifier.js";
import { regionPlot } from "../report/region-plot.js";
import { separateSignMaps } from "../report/sign-maps.js";
import { tableRows, vectorText } from "../report/text.js";
import { METHOD_LABELS, OUTCOME_LABELS, tableRemark } from "../report/wording.js";
import type { Job, Message } from "./messages.js";
import { shown, shownConditions, shownPart } from "./shown.js";

const send = (message: Message): void => postMessage(message);

/** The person can cancel, so there is no time limit; the comparison alone has one, as it is an extra. */
const LIMITLESS: Options = { timeLimit: Infinity, onProgress: (progress) => send({ type: "progress", progress }) };
const COMPARISON_SECONDS = 20;

async function run({ content, q, options }: Job): Promise<void> {
  const notes: string[] = [];
  const note = (text: string): void => void notes.push(text);
  const {
    fields: given,
    M,
    heading,
  } = readProblem(await problemIn(await open(content, options), "verify", options, note));
  const fields = { ...given, M, ...(q.trim() !== "" && { q: await readQ(q, M.height, note) }) };
  const problem = fields as unknown as ProblemInput;
  const lcp = has(fields, "q") ? readLcp(fields, M) : undefined;
  const parts = [{ name: "M", value: M }, ...(lcp ? [{ name: "q", value: lcp.q }] : [])].map(shownPart);
  send({ type: "read", ...heading, parts, q: lcp && strings(lcp.q), notes });

  if (["X", "Y", "z", "d", "tree"].some((key) => has(fields, key))) {
    try {
      const result = await judged(fields, LIMITLESS);
      send({
        type: "verify",
        result: written(result),
        shown: shown(result),
        conditions: shownConditions("conditions" in result ? result.conditions : []),
        signMaps: has(fields, "X") ? separateSignMaps(M, result) : undefined,
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      send({ type: "error", message: `The proof cannot be verified: ${error.message}` });
    }
  }
  const result = await checked(problem, LIMITLESS);
  const table1 = "table1" in result ? result.table1 : [];
  send({
    type: "check",
    result: written(result),
    shown: shown(result),
    conditions: shownConditions("proof" in result ? conditionsOf<Kind>(result.proof) : []),
    signMaps: separateSignMaps(M, result),
    table: tableRows(table1).map(({ rows, p }) => [rows, p]),
    tableRemark: tableRemark(table1),
  });
  if (!lcp) return;
  const solution = await solved(problem, LIMITLESS);
  send({ type: "solve", result: written(solution), shown: shown(solution) });
  const comparison = await compared(problem, { ...LIMITLESS, timeLimit: COMPARISON_SECONDS });
  const table = comparison.methods.map(({ method, outcome, iterations, seconds, z }) => [
    METHOD_LABELS[method],
    String(iterations ?? ""),
    seconds === undefined ? "" : (1000 * seconds).toFixed(1),
    z ? vectorText("z", z, 6) : OUTCOME_LABELS[outcome],
  ]);
  const picture = M.height === 2 ? regionPlot(lcp, comparison) : undefined;
  send({ type: "compare", p: comparison.p && vectorText("p", comparison.p, 10), table, picture });
}

async function readQ(text: string, length: number, note: (text: string) => void): Promise<unknown> {
  try {
    return await partIn(await open(text, {}), "q", length, { options: {}, note });
  } catch (error) {
    throw located("q", error);
  }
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
