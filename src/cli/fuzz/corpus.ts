// The files of problems that fuzz reads, and the failures that it saves for them.
import { existsSync } from "node:fs";

import { lcpOf, parseProblem } from "../../api/input/problem.js";
import { InputError, located } from "../../exact/input-error.js";
import { formatRational } from "../../exact/numerals.js";
import { filled } from "../../exact/vector.js";
import { FAMILIES, type AnyFamily } from "../../fuzz/families/names.js";
import { promiseOn, type Campaign, type FuzzOptions } from "../../fuzz/harness.js";
import { inDoubles } from "../../fuzz/judge.js";
import { familiesOf } from "../../fuzz/samples.js";
import { isRoundedForSolver, type TestProblem } from "../../fuzz/trial.js";
import { unitsOf, type Units } from "../../fuzz/units.js";
import { tryJson } from "../../io/json.js";
import { nearestDouble } from "../../linear/doubles.js";
import { hasRoomFor } from "../../linear/work.js";
import { isRecord, readVector, type Fields } from "../../proof/read.js";
import { documentText } from "../../report/json.js";
import { readBytes, writeWhole } from "../files.js";
import { Arguments } from "../flags.js";
import { jobsOf } from "../jobs.js";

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

/** Undefined where the line records none. */
function savedPromise({ fuzz }: Fields): TestProblem["promised"] {
  if (!isRecord(fuzz) || fuzz.promise === undefined) return undefined;
  return fuzz.promise === null ? null : fuzz.promise === ANY ? [] : familiesOf(String(fuzz.promise).split(","));
}

/** The promise of a solver that may never give up. */
const ANY = "any";

function ownProblem(fields: Fields, name: string): TestProblem {
  const lcp = lcpOf(parseProblem(fields));
  const n = lcp.q.length;
  if (!hasRoomFor(n * n)) throw new InputError(`a solver gets M in full, and ${n} rows are too many for that`);
  if (![...lcp.M.toRows().flat(), ...lcp.q].every((entry) => Number.isFinite(nearestDouble(entry))))
    throw new InputError("an entry is too large for a double");
  return {
    ...lcp,
    name,
    p: fields.p === undefined ? undefined : readVector(fields.p, "p", n),
    family: FAMILIES.find((each) => each === fields.family),
    promised: savedPromise(fields),
    isRounded: isRoundedForSolver(lcp),
    gap: isRecord(fields.fuzz) && fields.fuzz.gap !== undefined ? Number(fields.fuzz.gap) : undefined,
    units: savedUnits(fields, n) ?? unitsOf(lcp),
  };
}

export async function problemsOfFiles(paths: readonly string[]): Promise<TestProblem[]> {
  const problems: TestProblem[] = [];
  for await (const { file, place, name, fields } of jobsOf(new Arguments("solve", paths, {}))) {
    const where = place ? `${file}: ${place}` : file;
    try {
      problems.push(ownProblem(fields(), name ?? where));
    } catch (error) {
      throw located(where, error);
    }
  }
  if (problems.length === 0) throw new InputError(`${paths.join(", ")} holds no problem`);
  return problems;
}

/** What a file of failures holds before more are added. */
export interface Corpus {
  readonly lines: string;
  readonly problems: readonly TestProblem[];
}

export async function corpusAt(path: string): Promise<Corpus> {
  const text = existsSync(path) ? new TextDecoder().decode(await readBytes(path)).trim() : "";
  if (text === "") return { lines: "", problems: [] };
  if (!text.startsWith("{")) throw new InputError(`cannot append to ${path}: it is not JSON Lines`);
  // A single failure may have been spread over many lines.
  const lines = tryJson(text) === undefined ? text : text.replace(/\s*\n\s*/g, "");
  return { lines: `${lines}\n`, problems: await problemsOfFiles([path]) };
}

/** Each failure as a document with its exact answer, which `verify`, `solve` and `--problems` take. */
export function saveFailures(
  path: string,
  { result: { seed }, findings }: Campaign,
  options: FuzzOptions<AnyFamily>,
  corpus?: Corpus,
): void {
  const keyOf = (problem: TestProblem): string => JSON.stringify(inDoubles({ ...problem, p: undefined }));
  const known = new Set(corpus?.problems.map(keyOf));
  const isNew = (problem: TestProblem): boolean => !corpus || known.size < known.add(keyOf(problem)).size;
  const isOneALine = corpus !== undefined || path.endsWith(".jsonl") || findings.length > 1;
  const texts = findings
    .filter(({ trial }) => isNew(trial.problem))
    .map(({ failure: { failure, message, path, reply, proof }, trial: { problem } }) => {
      const { family, p, units, gap } = problem;
      const held = promiseOn(problem, options);
      const fuzz = { failure, message, promise: held && (held.join() || ANY), seed, path, reply, units, gap };
      const document = { ...proof, family, p: p?.map(formatRational), fuzz };
      return isOneALine ? `${JSON.stringify(document)}\n` : documentText(document);
    });
  if (texts.length > 0) writeWhole(path, [corpus?.lines ?? "", ...texts]);
}
