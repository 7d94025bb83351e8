import fc from "fast-check";
import { Matrix } from "../../src/exact/matrix.js";
import { isNegative, isZero, sign, subtract } from "../../src/exact/rational.js";
import { dot, plus } from "../../src/exact/vector.js";
import { minus } from "../../src/linear/rational/algebra.js";
import { FactoredDictionary } from "../../src/lp/exact-dictionaries.js";
import { guess, optimise, refine } from "../../src/lp/optimise.js";
import { orientation } from "../../src/lp/program.js";
import { scaledProgram } from "../../src/lp/scaling.js";
import { simplexOn } from "../../src/lp/simplex.js";
import { context, ENGINES, forAll, sized, vector } from "../support.js";

const programs = (entry) =>
  fc.tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 5 })).chain(([m, n]) =>
    fc.record({
      A: sized(m, sized(n, entry)).map((rows) => Matrix.fromRows(rows.map(vector))),
      sense: sized(m + n, fc.constantFrom(">=", ">=", ">=", "<=", "=", "free")),
      bound: sized(m + n, entry).map(vector),
      cost: sized(m + n, entry).map(vector),
    }),
  );
const small = fc.integer({ min: -3, max: 3 });
const awkward = fc.oneof(small, small, fc.constantFrom("1e-20", "1.00000000000000000001", "-1e24", "2/3"));

/** Each outcome carries its own proof, by duality. */
function expectCertified({ A, sense, bound, cost }, outcome) {
  const n = A.width;
  const within = (v, limits) =>
    v.every(
      (value, k) =>
        sense[k] === "free" || [0, orientation(sense[k])].includes(sign(limits ? subtract(value, limits[k]) : value)),
    );
  const cancels = (v) => plus(v.slice(0, n), A.weighted(v.slice(n))).every(isZero);
  const signed = (v) => v.every((value, k) => sense[k] === "=" || [0, orientation(sense[k])].includes(sign(value)));
  if (outcome.status === "infeasible")
    return expect([cancels(outcome.farkas), signed(outcome.farkas), sign(dot(outcome.farkas, bound))]).toEqual([
      true,
      true,
      1,
    ]);
  const { point, dual, ray } = outcome;
  expect([A.apply(point.slice(0, n)), within(point, bound)]).toEqual([point.slice(n), true]);
  if (ray)
    expect([A.apply(ray.slice(0, n)), within(ray), isNegative(dot(cost, ray))]).toEqual([ray.slice(n), true, true]);
  else expect([cancels(minus(cost, dual)), signed(dual), dot(dual, bound)]).toEqual([true, true, dot(cost, point)]);
}

test.each(ENGINES)("with %s, every outcome is exact, even on hairs and wild scales", (engine) =>
  forAll(programs(awkward), async (program) => expectCertified(program, await optimise(program, context(engine))), 200),
);

test("exact pivots by lifting, from any start", () =>
  forAll(
    fc.tuple(programs(awkward), fc.nat(9)),
    async ([program, shift]) => {
      const { budget } = context();
      const basis = program.A.toRows().map((_, i) => (i + shift) % program.sense.length);
      expectCertified(
        program,
        (await simplexOn(new FactoredDictionary(program.A, context(), basis), program, budget)).outcome(),
      );
    },
    200,
  ));

test.each(ENGINES.slice(1))("%s alone finds the optimum, so the finish does not do its work", (engine) =>
  forAll(
    programs(small),
    async (program) => {
      if ((await optimise(program, context())).status !== "optimal") return;
      expect((await guess(scaledProgram(program, context()), context(engine))).status).toBe("optimal");
    },
    200,
  ),
);

test("Beale's cycling example ends at −1/20", async () => {
  const A = Matrix.fromRows(
    [
      ["1/4", -60, "-1/25", 9],
      ["1/2", -90, "-1/50", 3],
      [0, 0, 1, 0],
    ].map(vector),
  );
  const program = {
    A,
    sense: [">=", ">=", ">=", ">=", "<=", "<=", "<="],
    bound: vector([0, 0, 0, 0, 0, 0, 1]),
    cost: vector(["-3/4", 150, "-1/50", 6, 0, 0, 0]),
  };
  expect([dot(program.cost, (await optimise(program, context())).point)]).toEqual(vector(["-1/20"]));
});

test("a rounded dictionary ends where exact arithmetic has nothing left to do, from any start", () =>
  forAll(
    fc.tuple(programs(awkward), fc.nat(9)),
    async ([program, shift]) => {
      const { budget } = context();
      const basis = program.A.toRows().map((_, i) => (i + shift) % program.sense.length);
      const rounded = await refine(program, { basis }, 2048, context());
      const dictionary = new FactoredDictionary(program.A, context(), rounded.basis);
      const exact = await simplexOn(dictionary, program, budget, { blocked: rounded.blocked });
      expect([exact.status, exact.status === "unbounded" ? 0 : exact.pivots]).toEqual([rounded.status, 0]);
    },
    300,
  ));
