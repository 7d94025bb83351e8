import { InputError } from "../exact/input-error.js";
import type { Family } from "../fuzz/families.js";
import { campaign, fuzzSolver, type FuzzOptions, type FuzzResult } from "../fuzz/harness.js";
import { TARGET_NAMES, type TargetName } from "../fuzz/targets.js";
import { documentText } from "../report/document.js";
import { partText, vectorText } from "../report/text.js";
import { printable } from "../report/wording.js";
import { requireWritable, writeWhole } from "./files.js";
import type { Arguments } from "./flags.js";
import { withSolverProcess } from "./solver-process.js";
import { exitFor, print, showProgress } from "./terminal.js";

export const familiesIn = (args: Arguments): Family[] | undefined =>
  args
    .text("family")
    ?.split(",")
    .map((name) => name.trim().toLowerCase() as Family);

function fuzzText(result: FuzzResult): string {
  const { seed, runs, gaveUp } = result;
  if (result.verdict === "passed")
    return `Passed ${runs} run${runs === 1 ? "" : "s"} with seed ${seed}.${gaveUp > 0 ? ` The solver gave up on ${gaveUp}.` : ""}`;
  const { M, q, p } = result.counterexample;
  const exact =
    result.proof.kind === "solution"
      ? `z = ${vectorText(result.proof.z)}`
      : "y" in result.proof.tree
        ? `infeasible, by y = ${vectorText(result.proof.tree.y)}`
        : "feasible, but no solution";
  return [
    `Failed on run ${runs} (${result.failure}): ${printable(result.message)}.`,
    "",
    partText({ name: "M", matrix: M.map((row) => row.map(String)) }),
    partText({ name: "q", vector: q.map(String) }),
    ...(p ? [partText({ name: "p", vector: p.map(String) })] : []),
    "",
    ...(result.reply === undefined ? [] : [`Reply: ${printable(JSON.stringify(result.reply).slice(0, 400))}`]),
    `Exact: ${exact}`,
    `Replay with the same options and: --seed ${seed} --path ${result.path}`,
  ].join("\n");
}

export async function fuzzCommand(args: Arguments): Promise<number> {
  const named = ["solver", "method", "engine"].flatMap((flag) => args.text(flag) ?? []);
  if (named.length > 1) throw new InputError("give only one of --solver, --method and --engine");
  const [solver = "auto"] = named;
  if (solver.trim() === "") throw new InputError("--solver needs a command");
  const out = args.text("out");
  if (out !== undefined) requireWritable(out, []);
  const options: FuzzOptions = {
    runs: args.number("runs"),
    seed: args.number("seed"),
    path: args.text("path"),
    family: familiesIn(args),
    q: args.text("q-kind"),
    maxSize: args.number("size"),
    tolerance: args.number("tolerance"),
    allowGivingUp: args.toggle("allow-giving-up"),
    timeLimit: args.number("time-limit"),
    onProgress: showProgress,
  };
  const isOurs = TARGET_NAMES.includes(solver as TargetName);
  const result = await (isOurs
    ? fuzzSolver(solver as TargetName, options)
    : withSolverProcess(solver, (ask) => campaign(ask, options)));
  print(args.toggle("json") ? JSON.stringify(result) : fuzzText(result));
  if (out !== undefined && result.verdict === "failed") {
    const { failure, message, seed, path, reply, counterexample } = result;
    writeWhole(out, [
      documentText({
        ...result.proof,
        p: counterexample.p?.map(String),
        fuzz: { failure, message, seed, path, reply },
      }),
    ]);
  }
  return exitFor(result.verdict);
}
