// All reading and computing happens here, so the page stays responsive and can cancel at any moment.
import { check } from "../api/check.js";
import { compare } from "../api/compare.js";
import { has, readLcp, readProblem, type Options, type ProblemInput } from "../api/problem.js";
import { solve } from "../api/solve.js";
import { verify } from "../api/verify.js";
import { strings, writeMatrix } from "../api/write.js";
import { InputError, located } from "../exact/input-error.js";
import { open, partIn, problemIn } from "../io/input.js";
import { verify as verifyWhole } from "../proof/index.js";
import { resultLatex } from "../report/latex.js";
import { regionPlot } from "../report/region-plot.js";
import { separateSignMaps } from "../report/sign-maps.js";
import type { Job, Message } from "./messages.js";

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
  send({ type: "read", ...heading, M: writeMatrix(M), q: lcp && strings(lcp.q), notes });

  if (["X", "Y", "z", "d", "tree"].some((key) => has(fields, key))) {
    try {
      const result = await verify(fields, LIMITLESS);
      send({
        type: "verify",
        result,
        latex: resultLatex(result),
        signMaps: has(fields, "X") ? separateSignMaps(M, result) : undefined,
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      send({ type: "error", message: `The proof cannot be verified: ${error.message}` });
    }
  }
  const result = await check(problem, LIMITLESS);
  const conditions = "proof" in result ? verifyWhole(result.proof).conditions : [];
  send({ type: "check", result, conditions, latex: resultLatex(result), signMaps: separateSignMaps(M, result) });
  if (!lcp) return;
  const solution = await solve(problem, LIMITLESS);
  send({ type: "solve", result: solution, latex: resultLatex(solution) });
  const comparison = await compare(problem, { ...LIMITLESS, timeLimit: COMPARISON_SECONDS });
  send({ type: "compare", result: comparison, picture: M.height === 2 ? regionPlot(lcp, comparison) : undefined });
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
