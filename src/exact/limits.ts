import { InputError } from "./input-error.js";

/** What we are willing to read. Each is checked before the memory it guards is allocated. */
export const LIMITS = {
  bytes: 500_000_000,
  rows: 1_000_000,
  /** Stored entries of one matrix: 4,472 × 4,472 when dense. */
  entries: 20_000_000,
  /** In one JSON text. A sparse entry is three values, and a certificate holds three matrices. */
  values: 30_000_000,
  digits: 100_000,
  exponent: 9_999,
  nesting: 2_000,
  variables: 10_000,
  /** Operations that lead to one pasted array. */
  steps: 500,
} as const;

const UNITS: Record<keyof typeof LIMITS, string> = {
  bytes: "bytes",
  rows: "rows or columns",
  entries: "entries",
  values: "values in one JSON text",
  digits: "digits in one number",
  exponent: "as an exponent",
  nesting: "levels of nesting",
  variables: "variables",
  steps: "operations on one matrix",
};

export function pastLimit(limit: keyof typeof LIMITS, amount: number): InputError {
  const [found, most] = [amount, LIMITS[limit]].map((value) => value.toLocaleString("en-US"));
  return new InputError(`${found} ${UNITS[limit]} is past the limit of ${most}`);
}

export function withinLimit(limit: keyof typeof LIMITS, amount: number): number {
  if (amount <= LIMITS[limit]) return amount;
  throw pastLimit(limit, amount);
}
