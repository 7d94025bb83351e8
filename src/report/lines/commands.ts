// From the result of any command to its report.
import type { Answered } from "../../api/commands.js";
import type { ExactComparison } from "../../api/compare.js";
import type { CommandName } from "../../api/options.js";
import { say } from "../../sentence.js";
import { vectorSentence } from "../notation.js";
import type { Report } from "../report.js";
import { KIND_NAMES } from "../wording.js";
import { CHECK } from "./check.js";
import { answerPart, assembleReport, HEADING_LINES, inHeadline, type Wording } from "./line.js";
import { RANGE, ROBUST } from "./robust.js";
import { SEARCH } from "./search.js";
import { SOLVE } from "./solve.js";
import { VERIFY } from "./verify.js";

const COMPARE: Wording<ExactComparison> = {
  headline: ({ certificate, p }) => ({
    tone: "mixed",
    sentence:
      certificate && p
        ? say`${vectorSentence("p", p, false, 10)} from a ${KIND_NAMES[certificate]}`
        : say`no certificate`,
  }),
  lines: { certificate: inHeadline, p: answerPart("p"), methods: (methods) => ({ methods }), ...HEADING_LINES },
};

const WORDINGS: { [Name in CommandName]: Wording<Answered<Name>["result"]> } = {
  check: CHECK,
  search: SEARCH,
  verify: VERIFY,
  solve: SOLVE,
  compare: COMPARE,
  robust: ROBUST,
  range: RANGE,
};

/** With `areFloats`, z, w and p are to be shown as the nearest doubles. */
export const reportOf = <Name extends CommandName>(
  { command, problem, result }: Answered<Name>,
  areFloats = false,
): Report => assembleReport(WORDINGS[command], result, problem.M, areFloats);
