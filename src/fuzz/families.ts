export const FAMILIES = [
  "z",
  "k",
  "inverse-z",
  "hidden-k",
  "hidden-z",
  "theorem-12",
  "corollary-13",
  "not-hidden-z",
] as const;
export type Family = (typeof FAMILIES)[number];

export const Q_KINDS = ["feasible", "infeasible", "degenerate", "ties", "random"] as const;
export type QKind = (typeof Q_KINDS)[number];
