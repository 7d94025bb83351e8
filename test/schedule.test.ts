import { requireRoomFor } from "../src/budget.js";
import { withWorkLimit } from "../src/context.js";
import { firstAnswer } from "../src/schedule.js";
import { context, matrix, run } from "./support.js";

const question = { M: matrix([[1]]) };

/** Answers after this many steps of 1e7 work, and records what it did. */
function worker(name, steps, more = {}) {
  const technique = { name, done: 0, wasUnwound: false, ...more };
  technique.run = async (_, { budget }) => {
    try {
      if (more.hurries) budget.hurry(Infinity, { fromTurn: more.fromTurn });
      if (more.ahead) await budget.reserveWork(more.ahead);
      for (; technique.done < steps; technique.done++) await budget.checkpoint(1e7);
      return more.result ?? name;
    } finally {
      technique.wasUnwound = true;
    }
  };
  return technique;
}

test("the earlier technique wins where both are quick, and one that does not apply never starts", async () => {
  const table = [worker("off", 1, { applies: () => false }), worker("first", 5), worker("second", 1)];
  expect(await firstAnswer(table, question, context())).toEqual({ found: "first", by: table[1] });
  expect(table.map(({ done }) => done)).toEqual([0, 5, 0]);
});

test("an endless technique costs its share of the winner's work, repeats nothing, and is unwound", async () => {
  const table = [worker("endless", Infinity, { priority: "low" }), worker("slow", 1000)];
  expect((await firstAnswer(table, question, context())).by.name).toBe("slow");
  expect(table[0].done).toBeGreaterThan(200);
  expect(table[0].done).toBeLessThan(300);
  expect(table[0].wasUnwound).toBe(true);
});

test("a technique that hurries leaves the others few turns, but some", async () => {
  const table = [worker("endless", Infinity), worker("nearly there", 3200, { hurries: true })];
  expect((await firstAnswer(table, question, context())).by.name).toBe("nearly there");
  expect(table[0].done).toBeGreaterThan(80);
  expect(table[0].done).toBeLessThan(120);
});

test("one that hurries from its second turn lets a quick technique after it answer first", async () => {
  const winner = async (fromTurn) => {
    const table = [worker("refining", 100, { hurries: true, fromTurn }), worker("quick", 2)];
    return (await firstAnswer(table, question, context())).by.name;
  };
  expect([await winner(1), await winner(2)]).toEqual(["refining", "quick"]);
});

test("a technique that reserves much work waits until the others have had as much", async () => {
  const table = [worker("heavy", 1, { ahead: 1e10 }), worker("light", 500)];
  expect((await firstAnswer(table, question, context())).by.name).toBe("light");
  expect((await firstAnswer([worker("heavy", 1, { ahead: 1e30 })], question, context())).by.name).toBe("heavy");
});

test("schedules nest, and an allowance of work ends them all", async () => {
  const inner = [worker("a", Infinity), worker("b", Infinity)];
  const outer = [{ name: "outer", run: (same, its) => firstAnswer(inner, same, its) }, worker("c", 100)];
  expect((await firstAnswer(outer, question, context())).by.name).toBe("c");
  expect(inner.map(({ wasUnwound }) => wasUnwound)).toEqual([true, true]);
  expect(
    await withWorkLimit(1e9, context(), (its) => firstAnswer([worker("d", Infinity)], question, its)),
  ).toBeUndefined();
});

test("a want of memory is the reason only if nothing else answers", async () => {
  const greedy = { name: "greedy", run: async () => requireRoomFor(1e12) };
  const reasonFor = (other, its = context()) =>
    its.budget.orUndecided(() => firstAnswer([greedy, other], question, its));
  expect(await reasonFor(worker("fine", 1))).toMatchObject({ found: "fine" });
  expect(await reasonFor(worker("lost", 1, { result: "gave-up" }))).toMatchObject({ reason: "memory-limit" });
});

test("--stats shows what a technique called beneath it", () =>
  expect(run(["check", "[1 1; 1 1]", "--stats"]).stderr).toMatch(/^decision +[\d.]+ +[\d.]+\n {2}deciding: /m));
