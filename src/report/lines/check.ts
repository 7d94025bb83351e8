// What a result of check says.
import type { ExactCheck, Table1Row } from "../../api/check.js";
import type { JudgedP } from "../../api/given-p.js";
import { isNegative } from "../../exact/rational.js";
import type { Vector } from "../../exact/vector.js";
import { areEqual } from "../../linear/rational/algebra.js";
import type { NearMiss } from "../../search/usable/near-miss.js";
import { caveat, detail, type Remark, say, type Sentence } from "../../sentence.js";
import { NEAR_MISS } from "../../tolerances.js";
import { vectorSentence } from "../notation.js";
import type { Headline, Report } from "../report.js";
import { counterexampleRemarks } from "./failing-p.js";
import {
  answerPart,
  fragileYes,
  HEADING_LINES,
  inHeadline,
  originRemarks,
  proofShare,
  remarks,
  saidWith,
  strategyLine,
  undecided,
  VERIFIED,
  type Wording,
} from "./line.js";

const TABLE_ROWS = ["Definition 5", "X in K", "Y in K", "M in Z", "M⁻¹ in Z", "−M in K", "−M⁻¹ in K", "Corollary 13"];

/** A round value of `within` that reaches the neighbour. */
const withinFor = ({ distance }: NearMiss): string =>
  Math.max(NEAR_MISS, 10 ** Math.ceil(Math.log10(Number(distance)))).toExponential(0);

function nearMissRemark(nearMiss: NearMiss): Remark {
  const { distance, zeroed } = nearMiss;
  const cause = zeroed
    ? say`the positive entries off the diagonal are all at most $${distance}$ of the largest entry, and without them $M$ is a Z-matrix`
    : say`moving the entries of $M$ by at most $${distance}$ of the largest makes it hidden Z`;
  const advice = { option: "within", value: withinFor(nearMiss), effect: "answers about that matrix" };
  return caveat("rounding", say`Rounding may be the cause: ${cause}.`, advice);
}

function givenPRemarks(judged: JudgedP, { verdict }: ExactCheck, areFloats: boolean): Remark[] {
  const onP = (sentence: Sentence): Remark => caveat("given_p", sentence);
  if (judged.verdict === "valid") return [onP(say`The given $p$ works too, for every $q$.`)];
  if (judged.verdict === "undecided") return [onP(say`Whether the given $p$ works was not decided within the limits.`)];
  const other = verdict === "hidden-z" ? say` The $p$ that is shown here is another, which does work.` : "";
  return [...counterexampleRemarks(judged, areFloats), onP(say`So the given $p$ fails for some $q$.${other}`)];
}

function tableOf(table1: readonly Table1Row[], areFloats: boolean): Report["table1"] {
  const groups: Table1Row[][] = [];
  const isSame = (a: Vector | undefined, b: Vector | undefined): boolean =>
    a && b ? a === b || areEqual(a, b) : a === b;
  for (const row of table1.filter(({ applies }) => applies !== "no")) {
    const group = groups.find(([first]) => isSame(first.p, row.p));
    if (group) group.push(row);
    else groups.push([row]);
  }
  const rows = groups.map((group) => {
    const [{ row: first, p }] = group;
    const title = group.map(({ row }) => `${row} (${TABLE_ROWS[row - 1]})`).join(", ");
    return {
      title,
      p: !p ? "not tested" : first === 1 ? "the p above" : String(vectorSentence("p", p, areFloats, 10)),
    };
  });
  const remark = table1.some(({ row, p }) => row === 3 && p?.some(isNegative))
    ? say`The paper asks for $p ≥ 0$ in row 3. Its Theorem 10 needs only $p = M's$ with $s ≥ 0$, so this $p$ serves too.`
    : undefined;
  return { rows, remark };
}

const wasMoved = (result: ExactCheck): result is ExactCheck & { distance: string } =>
  result.verdict === "hidden-z" && (result.distance ?? "0") !== "0";

function verdictOnM(result: ExactCheck): Omit<Headline, "verdict"> {
  if (result.verdict === "undecided") return undecided(result.reason);
  const pFails = result.givenP?.verdict === "invalid";
  const ending = (link: string): Sentence => (pFails ? say`, ${link} the given $p$ does not work.` : say`.`);
  if (result.verdict === "not-hidden-z") return { tone: "no", sentence: say`$M$ is not hidden Z${ending("and")}` };
  const verb = wasMoved(result)
    ? say`was moved by at most $${result.distance}$ of its largest entry, and is then`
    : "is";
  return { tone: pFails ? "mixed" : "yes", sentence: say`$M$ ${verb} hidden Z${ending("but")}` };
}

export const CHECK: Wording<ExactCheck> = {
  headline(result) {
    const headline = verdictOnM(result);
    return result.about
      ? { ...headline, sentence: say`${result.about}, is called $M$ here. ${headline.sentence}` }
      : headline;
  },
  lines: {
    verdict: inHeadline,
    reason: inHeadline,
    about: inHeadline,
    distance: inHeadline,
    nearMiss: (nearMiss) => remarks(nearMissRemark(nearMiss)),
    restsOnRounding: fragileYes,
    explanation: (sentence) => remarks(detail("gist", sentence)),
    rows: saidWith("explanation"),
    strategy: strategyLine,
    proof: (proof, result) => ({
      ...proofShare(proof, originRemarks(proof, { about: result.about !== undefined, moved: wasMoved(result) })),
      route: VERIFIED,
    }),
    givenP: (judged, result, areFloats) => remarks(...givenPRemarks(judged, result, areFloats)),
    p: answerPart("p"),
    classes: (classes) => ({ classes }),
    table1: (table1, _, areFloats) => ({ table1: tableOf(table1, areFloats) }),
    ...HEADING_LINES,
  },
};
