// What a result of solve says.
import type { HowMany } from "../../api/how-many.js";
import type { ExactSolve } from "../../api/solve.js";
import { counted } from "../../exact/input-error.js";
import { Matrix } from "../../exact/matrix.js";
import type { Vector } from "../../exact/vector.js";
import { formatRounded } from "../../linear/doubles.js";
import { partsOfDocument } from "../../parts.js";
import { hasBounds } from "../../proof/bounds.js";
import { caveat, detail, type Remark, say, type Sentence } from "../../sentence.js";
import type { UniqueBy } from "../../solve/uniqueness.js";
import { vectorSentence } from "../notation.js";
import {
  answerPart,
  HEADING_LINES,
  inHeadline,
  originRemarks,
  proofShare,
  remarks,
  saidWith,
  undecided,
  VERIFIED,
  type Wording,
} from "./line.js";

const ROUTES = {
  "linear-program": "the linear program min p'z",
  "active-set": "active-set steps",
  "linear-solve": "two linear solves",
  gradient: "projected gradient steps",
  "interior-point": "interior-point steps",
  branching: "branching",
  blocks: "block by block",
  lemke: "Lemke's method",
  simplex: "the simplex method",
  karmarkar: "Karmarkar's method",
};

const LISTED = 50;

const CLASSES: Record<UniqueBy, string> = {
  "hidden-k": "hidden K",
  "h-matrix": "an H-matrix with a positive diagonal",
  "positive-definite": "positive definite",
  "p-matrix": "a P-matrix",
};

/** With `--all` the count is what was asked for, and so no format may leave it out. */
function uniquenessRemark({ uniqueBy, solutions }: HowMany): Remark {
  const reason = uniqueBy ? say`, because $M$ is ${CLASSES[uniqueBy]}` : ": every other case was ruled out";
  return (solutions ? caveat : detail)("solutions", say`It is the only solution${reason}.`);
}

function listingRemarks({ solutions = [], continuum, incomplete }: HowMany, areFloats: boolean): Remark[] {
  const count = counted(solutions.length, continuum || incomplete ? "vertex solution" : "solution");
  const point = (z: Vector, name = "z"): Sentence => vectorSentence(name, z, areFloats);
  const stretch =
    continuum &&
    ("to" in continuum
      ? say`segment from ${point(continuum.from)} to ${point(continuum.to)}`
      : say`ray from ${point(continuum.from)} along ${point(continuum.direction, "u")}`);
  const lead = incomplete
    ? say`The list is incomplete, as the limits were reached. So far it has ${count}`
    : say`The problem has ${count}`;
  const details = [
    ...solutions.slice(0, LISTED).map((z, k) => say`${k + 1}. ${point(z)}`),
    ...(solutions.length > LISTED ? [say`The JSON output has the other ${solutions.length - LISTED}.`] : []),
    ...(stretch ? [say`All the points on the ${stretch} are solutions.`] : []),
    say`The proof is for this one.`,
  ];
  return [
    caveat("solutions", say`${lead}${continuum ? ", and infinitely many others" : ""}.`),
    ...details.map((sentence) => detail("solutions", sentence)),
  ];
}

function nearMissRemark({ miss, row }: { miss: string; row: number }, isInfeasible: boolean): Remark {
  const [meets, may] = isInfeasible ? ["is feasible", "be feasible"] : ["is a solution", "have a solution"];
  return caveat(
    "rounding",
    say`The margin is at the level of rounding: some $z$ ${meets} but for a miss of $${miss}$, at row ${row}. If $M$ or $q$ was rounded, the exact problem may ${may}.`,
    ...(isInfeasible ? [] : [{ option: "approximate", effect: "looks for such a z" }]),
  );
}

const FRAGILE_Z = caveat(
  "rounding",
  say`This solution rests on rounding: $z$ is so large that the last digits of $M$ decide it. If $M$ was rounded, the exact problem may have another solution, or none.`,
);

const PROOF_IN_BRIEF = {
  infeasible: detail("proof", say`The proof is a vector $y$ with $y ≥ 0$, $M'y ≤ 0$ and $q'y < 0$.`),
  unsolvable: detail(
    "gist",
    say`The proof branches on $z_i = 0$ or $w_i = 0$ and has a Farkas vector for each branch.`,
  ),
  solved: undefined,
};

export const SOLVE: Wording<ExactSolve> = {
  headline(result) {
    switch (result.verdict) {
      case "undecided":
        return undecided(result.reason);
      case "solved":
        return { tone: "yes", sentence: say`Solved exactly.` };
      case "approximate": {
        const residual = formatRounded(result.residual);
        return { tone: "mixed", sentence: say`Approximate: $z$ has the residual $${residual}$, computed exactly.` };
      }
      case "unsolvable":
        return { tone: "no", sentence: say`Unsolvable: the problem is feasible but has no solution.` };
      case "infeasible":
        return hasBounds(result.proof)
          ? { tone: "no", sentence: say`Infeasible: no $z$ within the bounds gives $Mz + q$ signs that they allow.` }
          : { tone: "no", sentence: say`Infeasible: no $z ≥ 0$ has $Mz + q ≥ 0$.` };
    }
  },
  lines: {
    verdict: inHeadline,
    reason: inHeadline,
    restsOnRounding: () => remarks(FRAGILE_Z),
    nearMiss: (nearMiss, { verdict }) => remarks(nearMissRemark(nearMiss, verdict === "infeasible")),
    unique: (isUnique, result) => remarks(isUnique && uniquenessRemark(result)),
    uniqueBy: saidWith("unique"),
    solutions: (solutions, result, isFloat) => ({
      remarks: result.verdict === "solved" && !result.unique ? listingRemarks(result, isFloat) : [],
      parts:
        solutions.length > 0
          ? [{ name: "solutions", role: "answer", value: Matrix.fromRows(solutions), isFloat, isInRemarks: true }]
          : [],
    }),
    finite: saidWith("solutions"),
    continuum: saidWith("solutions"),
    incomplete: saidWith("solutions"),
    route: (route, { iterations }) => ({
      route: [`Route: ${ROUTES[route]}${iterations === undefined ? "" : `, ${counted(iterations, "iteration")}`}.`],
    }),
    iterations: saidWith("route"),
    proof(proof, { verdict }) {
      const share = proofShare(proof);
      return { ...share, remarks: [PROOF_IN_BRIEF[verdict], ...share.remarks], route: VERIFIED };
    },
    residual(_, { approximation }) {
      const measure = hasBounds(approximation)
        ? say`distance from $z_i$ to the point within its bounds that is nearest to $z_i − w_i$`
        : say`$|min(z_i, w_i)|$`;
      return remarks(detail("residual", say`The residual is the largest ${measure}.`));
    },
    provedSolvable: (isProved) =>
      remarks(
        caveat("solvable", say`An exact solution ${isProved ? "is proved to exist" : "may or may not exist"}.`, {
          option: "exact",
          effect: "gives an exact answer",
        }),
      ),
    approximation: (approximation) => ({
      approximation,
      parts: partsOfDocument(approximation),
      remarks: originRemarks(approximation),
    }),
    p: answerPart("p"),
    z: answerPart("z"),
    w: answerPart("w"),
    ...HEADING_LINES,
  },
};
