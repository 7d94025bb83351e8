// What a result of verify says.
import type { ExactVerify } from "../../api/verify.js";
import { counted } from "../../exact/input-error.js";
import { subtract, ZERO } from "../../exact/rational.js";
import type { Change } from "../../given/changes.js";
import { formatRounded, log2 } from "../../linear/doubles.js";
import { partsOfDocument, symbolOf } from "../../parts.js";
import { caveat, detail, say } from "../../sentence.js";
import { inSentence } from "../notation.js";
import { KIND_NAMES } from "../wording.js";
import { FAILING_P_LINES } from "./failing-p.js";
import {
  answerPart,
  HEADING_LINES,
  inHeadline,
  originRemarks,
  proofShare,
  remarks,
  saidWith,
  undecided,
  type Wording,
} from "./line.js";

const REPAIRS = {
  fractions: "replacing its numbers by simple fractions nearby",
  "kept-X": "keeping its X and finding the rest",
  "kept-p": "keeping its p and finding the rest",
  "kept-zeros": "keeping its zeros and solving for the rest",
  pivots: "a few pivots from its zeros",
  "new-search": "a new search, as nothing of it could be kept",
};

const LISTED_CHANGES = 4;

/** The largest changes of a repair. */
function changesText(changes: readonly Change[]): string {
  const sized = changes.map((change) => ({ change, size: log2(subtract(change.to, change.from)) }));
  const listed = sized
    .sort((a, b) => b.size - a.size)
    .slice(0, LISTED_CHANGES)
    .map(({ change: { subject, row, column, from, to } }) => {
      const place = column ? ` at row ${row}, column ${column}` : row ? ` at entry ${row}` : "";
      return `${symbolOf(subject)}${place} from ${inSentence(from)} to ${inSentence(to)}`;
    });
  const rest =
    changes.length > listed.length ? `; and ${changes.length - listed.length} more by no more than that` : "";
  return `That changed ${listed.join("; ")}${rest}.`;
}

export const VERIFY: Wording<ExactVerify> = {
  headline(result) {
    if (result.verdict === "undecided") return undecided(result.reason);
    if (result.counterexample) return { tone: "no", sentence: say`Invalid: this $p$ does not work.` };
    const kind = KIND_NAMES[result.kind];
    const failed = result.conditions.filter(({ failures }) => failures.length > 0);
    if (result.verdict === "invalid")
      return { tone: "no", sentence: say`Invalid: this ${kind} fails ${counted(failed.length, "condition")}.` };
    if (result.verdict === "approximate") {
      const miss = formatRounded(result.miss ?? ZERO);
      return { tone: "mixed", sentence: say`Approximate: this ${kind} misses by $${miss}$, so it is not a proof.` };
    }
    return result.repaired
      ? { tone: "mixed", sentence: say`Repaired: the given ${kind} fails, but this one is valid.` }
      : { tone: "yes", sentence: say`Valid: this ${kind} holds exactly.` };
  },
  lines: {
    verdict: inHeadline,
    reason: inHeadline,
    kind: inHeadline,
    miss: inHeadline,
    ...FAILING_P_LINES,
    proof(proof, { verdict, counterexample, notFound = [] }) {
      if (verdict === "valid") return proofShare(proof);
      // Beside a counterexample the document is only zeros, in place of the parts that do not exist.
      if (counterexample) return {};
      return {
        parts: partsOfDocument(proof).filter(({ name }) => !notFound.includes(name)),
        remarks: originRemarks(proof),
      };
    },
    notFound: saidWith("conditions"),
    conditions: (conditions) => ({ conditions }),
    repaired: ({ route, changes }) =>
      remarks(
        caveat("repaired", say`It was found by ${REPAIRS[route]}.`),
        changes.length > 0 && detail("repaired", say`${changesText(changes)}`),
      ),
    derived: (names) =>
      remarks(
        names.length > 0 && detail("derived", say`Not given, and so filled in: $${names.map(symbolOf).join(", ")}$.`),
      ),
    p: answerPart("p"),
    notJudged: saidWith("note"),
    ...HEADING_LINES,
    hint: ({ list }) => remarks(...list),
  },
};
