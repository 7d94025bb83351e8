// A campaign in words, and as a JUnit report.
import { counted } from "../exact/input-error.js";
import { Matrix } from "../exact/matrix.js";
import { parseRational } from "../exact/numerals.js";
import { fromDouble } from "../exact/rational.js";
import type { Campaign } from "../fuzz/harness.js";
import type { OutcomeName, SolverFailure } from "../fuzz/outcomes.js";
import { vectorSentence } from "./notation.js";
import { escapeXml, tag } from "./svg.js";
import { columns, partText } from "./text.js";
import { printable } from "./wording.js";

const LONGEST_REPLY = 400;

const COLUMNS: Record<OutcomeName, string> = {
  solved: "solved",
  infeasible: "infeasible",
  "gave-up": "gave up (solvable)",
  "gave-up-unsolvable": "gave up (unsolvable)",
  "near-miss": "near miss",
  "wrong-answer": "wrong answer",
  "false-infeasible": "false infeasible",
  "not-finite": "not finite",
  "wrong-length": "wrong length",
  malformed: "malformed",
  crash: "crash",
  hang: "hang",
};

const kindText = ({ failure, miss }: SolverFailure<string>): string =>
  miss?.near ? `${failure}, a near miss` : failure;

function exactText({ proof }: SolverFailure<string>): string {
  if (proof.kind === "solution") return String(vectorSentence("z", proof.z.map(parseRational)));
  return "y" in proof.tree
    ? `infeasible, by ${vectorSentence("y", proof.tree.y.map(parseRational))}`
    : "feasible, but no solution";
}

function shrunkText({ shrunk, counterexample }: SolverFailure<string>): string[] {
  if (shrunk?.ending === "outside-promise")
    return ["It was not shrunk, because M is in none of the promised families."];
  const rest = shrunk?.ending === "stopped" ? ", and then stopped; a smaller one may fail too" : "";
  return shrunk ? [`It was shrunk from ${counted(shrunk.from, "row")} to ${counterexample.q.length}${rest}.`] : [];
}

/** `replay` is the command but for its path. A person's own problems need none. */
function detailLines(failure: SolverFailure<string>, replay: string | undefined): string[] {
  const {
    counterexample: { M, q, p, lower, upper },
    reply,
    stderr = [],
    name = "",
  } = failure;
  return [
    partText({ name: "M", value: Matrix.fromRows(M.map((row) => row.map(fromDouble))), isFloat: true }),
    partText({ name: "q", value: q.map(fromDouble), isFloat: true }),
    ...(lower && upper
      ? [
          `lower = (${lower.map((value) => value ?? "−∞").join(", ")})`,
          `upper = (${upper.map((value) => value ?? "∞").join(", ")})`,
        ]
      : []),
    ...(p ? [partText({ name: "p", value: p.map(fromDouble), isFloat: true })] : []),
    "",
    ...(reply === undefined ? [] : [`Reply: ${printable(JSON.stringify(reply).slice(0, LONGEST_REPLY))}`]),
    ...(stderr.length > 0 ? ["Standard error:", ...stderr.map((line) => `  ${printable(line)}`)] : []),
    `Exact: ${exactText(failure)}`,
    ...(failure.onset
      ? [
          `It fails once an entry, a pivot or a step is about ${failure.onset.toExponential(0)} of the largest. Look for a tolerance of that size.`,
        ]
      : []),
    printable(replay ? `Replay: ${replay} ${failure.path}` : `Problem: ${name}`),
    ...shrunkText(failure),
  ];
}

function tableLines({ families }: Campaign): string[] {
  const shown = (Object.keys(COLUMNS) as OutcomeName[]).filter(
    (name) => name === "solved" || families.some(({ outcomes }) => outcomes[name]),
  );
  const rows = [
    ["family", "runs", ...shown.map((name) => COLUMNS[name]), "worst residual"],
    ...families.map(({ family, runs, outcomes, worstResidual }) => [
      family,
      String(runs),
      ...shown.map((name) => String(outcomes[name] ?? 0)),
      worstResidual === 0 ? "0" : (worstResidual?.toExponential(0) ?? "–"),
    ]),
  ];
  return columns(rows, (j) => j > 0);
}

function headlineOf({ result: { runs, seed, gaveUp, gaveUpOn }, findings }: Campaign, hasSeed: boolean): string {
  const extent = counted(runs, "run") + (hasSeed ? ` with seed ${seed}` : "");
  const givingUp = gaveUpOn && `gave up on ${gaveUp}: ${gaveUpOn.solvable} solvable, ${gaveUpOn.unsolvable} unsolvable`;
  if (findings.length > 0)
    return `Failed in ${counted(findings.length, "way")} in ${extent}.${givingUp ? ` The solver ${givingUp}.` : ""}`;
  return givingUp ? `Passed ${runs - gaveUp} of ${extent}, and ${givingUp}.` : `Passed ${extent}.`;
}

export function campaignText(campaign: Campaign, replay: string | undefined, couldBeHarder: boolean): string {
  const { result, findings } = campaign;
  const { runs, failures } = result;
  const sections = findings.map(({ failure, count }) => {
    const where = failures ? `${failure.family}, ${counted(count, "run")}` : `Failed on run ${runs}`;
    return [
      `${where} (${kindText(failure)}): ${printable(failure.message)}.`,
      "",
      ...detailLines(failure, replay),
    ].join("\n");
  });
  return [
    ...(failures || findings.length === 0 ? [headlineOf(campaign, replay !== undefined)] : []),
    ...(failures ? [tableLines(campaign).join("\n")] : []),
    ...sections,
    ...(result.hint ? [result.hint] : []),
    ...(couldBeHarder && findings.length === 0
      ? ["These problems are easy on tolerances. Add --hard for close calls."]
      : []),
  ].join("\n\n");
}

/** A test for each sort of failure, and one for each family that had none. */
export function junitReport({ families, findings }: Campaign, replay: string | undefined): string {
  const cases = families.flatMap(({ family }) => {
    const test = (name: string, ...children: string[]): string =>
      tag("testcase", { classname: `hidden-z.${family}`, name }, ...children);
    const own = findings.filter(({ failure }) => failure.family === family);
    if (own.length === 0) return [test(family)];
    return own.map(({ failure }) =>
      test(
        `${family}: ${kindText(failure)}`,
        tag(
          "failure",
          { type: failure.failure, message: printable(failure.message) },
          detailLines(failure, replay).join("\n").split("\n").map(escapeXml).join("\n"),
        ),
      ),
    );
  });
  const counts = { name: "hidden-z fuzz", tests: cases.length, failures: findings.length, errors: 0 };
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag("testsuites", counts, tag("testsuite", counts, `\n${cases.join("\n")}\n`))}\n`;
}
