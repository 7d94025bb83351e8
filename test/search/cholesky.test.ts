// Definiteness from doubles, at the edge where rounding could mislead it.
import fc from "fast-check";
import { cholesky } from "../../src/classes/cholesky.js";
import { unmetered } from "../../src/linear/work.js";
import { readMatrix } from "../../src/proof/read.js";
import { forAll, sized, square } from "../support.js";

/** AA' for an A with one column too few, plus `shift`·I and a skew part, with wild units and a factor that doubles cannot hold. */
function nearSingular({ A, skew, units }, shift) {
  const entry = (i, j) => {
    const gram = A[i].slice(1).reduce((sum, value, k) => sum + value * A[j][k + 1], 0);
    const whole = (BigInt(gram) + BigInt(Math.sign(i - j)) * 10n ** BigInt(skew)) * 10n ** 30n + (i === j ? shift : 0n);
    return `${whole}e${units[i] + units[j]}/7`;
  };
  return readMatrix(square(A.length, entry), "M");
}

const casesOf = (n) =>
  fc.record({
    A: sized(n, sized(n, fc.integer({ min: -9, max: 9 }))),
    skew: fc.constantFrom(0, 2, 9, 40),
    units: sized(n, fc.constantFrom(0, 1, -7, 200, -200)),
  });

const cases = fc.integer({ min: 2, max: 9 }).chain(casesOf);

test("a singular matrix is never called definite, and one a little inside always is", () =>
  forAll(
    cases,
    async (each) => {
      expect(cholesky(nearSingular(each, 0n), unmetered)).not.toBe("definite");
      expect(cholesky(nearSingular(each, 10n ** 21n), unmetered)).toBe("definite");
    },
    300,
  ));

test("the same holds at a size that takes the SIMD kernel", () => {
  for (const each of fc.sample(casesOf(70), { seed: 1, numRuns: 4 })) {
    expect(cholesky(nearSingular(each, 0n), unmetered)).not.toBe("definite");
    expect(cholesky(nearSingular(each, 10n ** 24n), unmetered)).toBe("definite");
  }
});

test("a skew part adds nothing to the work", () => {
  const workOn = (skew) => {
    let work = 0;
    const M = readMatrix(
      square(90, (i, j) => (i === j ? 1 : skew * Math.sign(i - j))),
      "M",
    );
    expect(cholesky(M, (more) => (work += more))).toBe("definite");
    return work;
  };
  expect([workOn(1), workOn(100)]).toEqual([workOn(0), workOn(0)]);
});
