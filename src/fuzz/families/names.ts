/** Built with a certificate, and so with a p. These are the default. */
export const CERTIFIED_FAMILIES = [
  "z",
  "k",
  "inverse-z",
  "hidden-k",
  "hidden-z",
  "theorem-12",
  "corollary-13",
] as const;

/** The classes that solvers promise to handle. Their samples come with the answer, not with a certificate. */
export const SOLVER_FAMILIES = [
  "positive-definite",
  "positive-semidefinite",
  "p",
  "strictly-copositive",
  "friction",
] as const;

/** Independent entries and no construction, for people who count. They come with an answer too. */
const PLAIN_FAMILIES = ["gram", "random"] as const;

export const FAMILIES = [...CERTIFIED_FAMILIES, "not-hidden-z", ...SOLVER_FAMILIES, ...PLAIN_FAMILIES] as const;

/** The families whose proof is about the class of M. */
export type Family = (typeof CERTIFIED_FAMILIES)[number] | "not-hidden-z";
export type SolverFamily = (typeof SOLVER_FAMILIES)[number];
export type PlainFamily = (typeof PLAIN_FAMILIES)[number];
export type AnsweredFamily = SolverFamily | PlainFamily;
export type AnyFamily = Family | AnsweredFamily;

export const DRAWN_FROM: Record<AnyFamily, string> = {
  z: "Z-matrices with a few small integers in each row",
  k: "the same, with a diagonal just large enough for K",
  "inverse-z": "the inverses of such Z-matrices, with scaled columns",
  "hidden-k": "YX⁻¹, with the rows of two K-matrices dealt to X and Y",
  "hidden-z": "the same with a K-matrix and a Z-matrix",
  "theorem-12": "the same with MX = Y + qc', for one q",
  "corollary-13": "the same with equal entries in c",
  "not-hidden-z": "a column of X that cannot exist, or a cycle of large entries",
  "positive-definite": "BB' + skew + a diagonal, in small entries; up to 4 rows mostly hidden Z",
  "positive-semidefinite": "the same without the diagonal, and often of low rank",
  p: "a definite matrix with scaled rows and columns, a triangular one, or a cycle",
  "strictly-copositive": "no negative entry and a positive diagonal, perhaps plus a semidefinite matrix",
  friction: "contacts with Coulomb friction",
  gram: "AA' + I, where A has independent integers from −9 to 9",
  random: "independent integers from −9 to 9",
};

export const isPlainFamily = (family: AnyFamily): family is PlainFamily =>
  PLAIN_FAMILIES.includes(family as PlainFamily);
export const comesAnswered = (family: AnyFamily): family is AnsweredFamily =>
  isPlainFamily(family) || SOLVER_FAMILIES.includes(family as SolverFamily);

export const Q_KINDS = ["feasible", "infeasible", "degenerate", "ties", "random"] as const;
export type QKind = (typeof Q_KINDS)[number];

/** Only some classes have infeasible problems, and a Theorem 12 certificate is about its own feasible q. */
export function kindsFor(family: AnyFamily): readonly QKind[] {
  if (family === "theorem-12" || family === "corollary-13") return ["feasible"];
  if (family === "random") return ["feasible", "degenerate"];
  if (family === "friction") return ["feasible", "ties", "random"];
  const canBeInfeasible = ["z", "inverse-z", "hidden-z", "positive-semidefinite"].includes(family);
  return Q_KINDS.filter((kind) => canBeInfeasible || kind !== "infeasible");
}
