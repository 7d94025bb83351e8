import { lcpOf, parseProblem } from "../../api/input/problem.js";
import { InputError, located } from "../../exact/input-error.js";
import { formatRational } from "../../exact/numerals.js";
import { fromDouble, isZero, subtract } from "../../exact/rational.js";
import { filled } from "../../exact/vector.js";
import { type AnyFamily, FAMILIES } from "../../fuzz/families/names.js";
import { askFor, campaign, type Campaign, type FuzzOptions } from "../../fuzz/harness.js";
import type { SampleOptions } from "../../fuzz/samples.js";
import { TARGET_NAMES, type TargetName } from "../../fuzz/targets.js";
import type { TestProblem } from "../../fuzz/trial.js";
import { type Units, unitsOf } from "../../fuzz/units.js";
import { nearestDouble } from "../../linear/doubles.js";
import { hasRoomFor } from "../../linear/work.js";
import { type Fields, isRecord, readVector } from "../../proof/read.js";
import { campaignText, junitReport } from "../../report/fuzzing.js";
import { documentText } from "../../report/json.js";
import { requireWritable, writeWhole } from "../files.js";
import { Arguments } from "../flags.js";
import { jobsOf } from "../jobs.js";
import { exitFor, print, showProgress } from "../terminal.js";
import { withSolverProcess } from "./solver-process.js";

export const familiesIn = (args: Arguments, flag: string): AnyFamily[] | undefined =>
  args
    .text(flag)
    ?.split(",")
    .map((name) => name.trim().toLowerCase() as AnyFamily);

/** The flags that shape generated problems, which have no say over a person's own. */
const GENERATING = [
  "runs",
  "path",
  "family",
  "q-kind",
  "size",
  "min-size",
  "scale",
  "symmetric",
  "bounds",
  "solvable",
  "hard",
];

/** What `fuzz` and `generate` ask of their problems beside the family and the size. */
export function shapeIn(args: Arguments): Pick<SampleOptions, "symmetric" | "bounds" | "solvable" | "hard"> {
  const [finite, aroundZero] = [args.toggle("finite"), args.toggle("around-zero")];
  if ((finite || aroundZero) && !args.toggle("bounds"))
    throw new InputError("--finite and --around-zero need --bounds");
  return {
    symmetric: args.toggle("symmetric"),
    bounds: args.toggle("bounds") && { finite, aroundZero },
    solvable: args.toggle("solvable"),
    hard: args.toggle("hard"),
  };
}

/** A saved failure brings the units in which it was judged. */
function savedUnits({ fuzz }: Fields, n: number): Units | undefined {
  if (!isRecord(fuzz)) return undefined;
  const { w, z } = isRecord(fuzz.units) ? fuzz.units : { w: filled(n, 0), z: filled(n, 0) };
  const [a, b] = [w, z].map((list) => (Array.isArray(list) ? list.map(Number) : []));
  return [a, b].every(
    (list) => list.length === n && list.every((k) => Number.isInteger(k) && Number.isFinite(2 ** Math.abs(k))),
  )
    ? { w: a, z: b }
    : undefined;
}

function ownProblem(fields: Fields, name: string): TestProblem {
  const lcp = lcpOf(parseProblem(fields));
  const n = lcp.q.length;
  if (!hasRoomFor(n * n)) throw new InputError(`a solver gets M in full, and ${n} rows are too many for that`);
  const p = fields.p === undefined ? undefined : readVector(fields.p, "p", n);
  const entries = [...lcp.M.toRows().flat(), ...lcp.q];
  if (!entries.every((entry) => Number.isFinite(nearestDouble(entry))))
    throw new InputError("an entry is too large for a double");
  const isRounded = entries.some((entry) => !isZero(subtract(entry, fromDouble(nearestDouble(entry)))));
  const family = FAMILIES.find((each) => each === fields.family);
  const gap = isRecord(fields.fuzz) && fields.fuzz.gap !== undefined ? Number(fields.fuzz.gap) : undefined;
  return { ...lcp, p, name, family, isRounded, gap, units: savedUnits(fields, n) ?? unitsOf(lcp) };
}

async function ownProblems(args: Arguments, path: string): Promise<TestProblem[]> {
  const unusable = GENERATING.find((flag) => args.text(flag) !== undefined);
  if (unusable)
    throw new InputError(`--problems runs the problems of its file as they are, so --${unusable} cannot apply`);
  const problems: TestProblem[] = [];
  for await (const { file, place, name, fields } of jobsOf(new Arguments("solve", [path], {}))) {
    const where = place ? `${file}: ${place}` : file;
    try {
      problems.push(ownProblem(fields(), name ?? where));
    } catch (error) {
      throw located(where, error);
    }
  }
  if (problems.length === 0) throw new InputError(`${path} holds no problem`);
  return problems;
}

/** Each failure as a document with its exact answer, which `verify`, `solve` and `--problems` take. */
function savedFailures({ result: { seed }, findings }: Campaign, isOneALine: boolean): string[] {
  return findings.map(({ failure: { failure, message, path, reply, proof }, trial: { problem } }) => {
    const { family, p, units, gap } = problem;
    const document = {
      ...proof,
      family,
      p: p?.map(formatRational),
      fuzz: { failure, message, seed, path, reply, units, gap },
    };
    return isOneALine || findings.length > 1 ? `${JSON.stringify(document)}\n` : documentText(document);
  });
}

const optionsOf = (args: Arguments): FuzzOptions<AnyFamily> => ({
  runs: args.number("runs"),
  seed: args.number("seed") ?? (args.text("problems") === undefined ? undefined : 0),
  path: args.text("path"),
  family: familiesIn(args, "family"),
  promises: familiesIn(args, "promises"),
  q: args.text("q-kind"),
  minSize: args.number("min-size"),
  maxSize: args.number("size"),
  scale: args.number("scale"),
  ...shapeIn(args),
  tolerance: args.number("tolerance"),
  allowGivingUp: args.toggle("allow-giving-up"),
  survey: args.toggle("survey"),
  timeLimit: args.number("time-limit"),
  onProgress: showProgress,
});

export async function fuzzCommand(args: Arguments): Promise<number> {
  const named = ["solver", "method", "engine"].flatMap((flag) => args.text(flag) ?? []);
  if (named.length > 1) throw new InputError("give only one of --solver, --method and --engine");
  const [solver = "auto"] = named;
  if (solver.trim() === "") throw new InputError("--solver needs a command");
  const [file, out, junit] = ["problems", "out", "junit"].map((flag) => args.text(flag));
  if (out !== undefined) requireWritable(out, [file ?? []].flat());
  if (junit !== undefined) requireWritable(junit, [file ?? [], out ?? []].flat());
  const options = optionsOf(args);
  const own = file === undefined ? undefined : await ownProblems(args, file);
  const done = await (TARGET_NAMES.includes(solver as TargetName)
    ? campaign(askFor(solver as TargetName), options, own)
    : withSolverProcess(solver, (ask) => campaign(ask, options, own)));
  const areOwn = own !== undefined;
  print(
    args.toggle("json")
      ? JSON.stringify(done.result)
      : campaignText(done, areOwn, !areOwn && !options.hard && !options.path),
  );
  if (out !== undefined && done.findings.length > 0) writeWhole(out, savedFailures(done, out.endsWith(".jsonl")));
  if (junit !== undefined) writeWhole(junit, [junitReport(done, areOwn)]);
  return exitFor(done.result.verdict);
}
