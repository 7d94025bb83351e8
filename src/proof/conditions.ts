// A condition is a statement of the paper with every place where it fails.
import type { Matrix } from "../exact/matrix.js";
import { formatRational } from "../exact/numerals.js";
import { isPositiveOn, productRows } from "../exact/product.js";
import { abs, equal, isNegative, isPositive, isZero, subtract, ZERO, type Rational } from "../exact/rational.js";
import { zeros, type Vector } from "../exact/vector.js";

export interface Failure {
  /** The matrix or vector at fault, as the statement calls it. */
  readonly subject: string;
  readonly row?: number;
  readonly column?: number;
  readonly found?: Rational;
  readonly required?: Rational;
  /** How far from holding. Absent for strict inequalities and broken trees, which no rounding excuses. */
  readonly miss?: Rational;
  /** In words, with its numbers written exactly unless another way is given. */
  readonly message: (write?: (value: Rational) => string) => string;
}

export interface Condition {
  readonly statement: string;
  readonly failures: readonly Failure[];
  /** Which of r, s and z it is about. */
  readonly parts?: readonly string[];
}

export const firstFailureIn = (conditions: readonly Condition[]): Failure | undefined =>
  conditions.find(({ failures }) => failures.length > 0)?.failures[0];

export function entriesOf(
  statement: string,
  subject: string,
  v: Vector,
  fails: (value: Rational, i: number) => boolean,
  strict = false,
): Condition {
  const failures: Failure[] = [];
  v.forEach((found, i) => {
    if (!fails(found, i)) return;
    const message = (write = formatRational): string =>
      `${statement} fails at entry ${i + 1}: ${subject} has ${write(found)}`;
    failures.push({ subject, row: i + 1, found, miss: strict ? undefined : abs(found), message });
  });
  return { statement, failures };
}

export const nonNegative = (subject: string, v: Vector): Condition =>
  entriesOf(`${subject} ≥ 0`, subject, v, isNegative);

/** Each row fails once at most. */
export function nonNegativeMatrix(subject: string, A: Matrix): Condition {
  const firstNegative = zeros(A.height);
  A.eachPlace((k, i) => {
    if (A.values.near[k] < 0 && isZero(firstNegative[i])) firstNegative[i] = A.values.at(k);
  });
  return entriesOf(`${subject} ≥ 0`, `that row of ${subject}`, firstNegative, isNegative);
}

export const positive = (subject: string, v: Vector): Condition =>
  entriesOf(`${subject} > 0`, subject, v, (value) => !isPositive(value), true);

/** Av > 0. Its entries are worked out only to name those that fail. */
export const positiveProduct = (subject: string, A: Matrix, v: Vector): Condition =>
  positive(subject, isPositiveOn(A, v) ? [] : A.apply(v));

/** A condition that has no places. */
export const fact = (statement: string, subject: string, holds: boolean): Condition => ({
  statement,
  failures: holds ? [] : [{ subject, message: () => `${statement} fails` }],
});

export function zMatrix(subject: string, A: Matrix): Condition {
  const statement = `${subject} is a Z-matrix`;
  const failures: Failure[] = [];
  A.eachPlace((k, i, j) => {
    if (i === j || A.values.near[k] < 0) return;
    const found = A.values.at(k);
    const message = (write = formatRational): string =>
      `${statement} fails at row ${i + 1}, column ${j + 1}: ${subject} has ${write(found)} > 0`;
    failures.push({ subject, row: i + 1, column: j + 1, found, required: ZERO, miss: found, message });
  });
  return { statement, failures };
}

/** MX = `right`, where `right` is Y or Y plus a term in q. */
export function equation(M: Matrix, X: Matrix, name: string, right: Matrix): Condition {
  const statement = `MX = ${name}`;
  const failures: Failure[] = [];
  if (X.isIdentity && M.equals(right)) return { statement, failures };
  let row = 0;
  // MX is never kept: each row is compared as it is worked out.
  for (const { index, value } of productRows(M, X)) {
    const i = row++;
    const [columns, given] = [right.columnsIn(i), right.valuesIn(i)];
    if (index.length === columns.length && index.every((j, k) => j === columns[k] && equal(value[k], given[k])))
      continue;
    const products = new Map(index.map((j, k) => [j, value[k]]));
    for (const j of [...new Set([...index, ...columns])].sort((a, b) => a - b)) {
      const [required, found] = [products.get(j) ?? ZERO, right.at(i, j)];
      if (equal(required, found)) continue;
      const message = (write = formatRational): string =>
        `${statement} fails at row ${i + 1}, column ${j + 1}: MX has ${write(required)}, ${name} has ${write(found)}`;
      failures.push({
        subject: "Y",
        row: i + 1,
        column: j + 1,
        found,
        required,
        miss: abs(subtract(required, found)),
        message,
      });
    }
  }
  return { statement, failures };
}

/** Collects what is wrong with the nodes of a tree, each under the path that leads to it. */
export class TreeCondition implements Condition {
  readonly failures: Failure[] = [];

  constructor(readonly statement: string) {}

  require(holds: boolean, path: string, reason: string): boolean {
    if (!holds) this.failures.push({ subject: path, message: () => `at ${path}: ${reason}` });
    return holds;
  }

  include(path: string, ...conditions: Condition[]): void {
    for (const failure of conditions.flatMap((condition) => condition.failures)) {
      this.failures.push({
        ...failure,
        subject: path,
        miss: undefined,
        message: (write) => `at ${path}: ${failure.message(write)}`,
      });
    }
  }
}

export interface FailureReport {
  subject: string;
  row?: number;
  column?: number;
  found?: string;
  required?: string;
  miss?: string;
  message: string;
}

export interface ConditionReport {
  condition: string;
  holds: boolean;
  failures: FailureReport[];
}

export function conditionReports(conditions: readonly Condition[]): ConditionReport[] {
  return conditions.map(({ statement, failures }) => ({
    condition: statement,
    holds: failures.length === 0,
    failures: failures.map(({ found, required, miss, message, ...place }) => ({
      ...place,
      ...(found && { found: formatRational(found) }),
      ...(required && { required: formatRational(required) }),
      ...(miss && { miss: formatRational(miss) }),
      message: message(),
    })),
  }));
}
