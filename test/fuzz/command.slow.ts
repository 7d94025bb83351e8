import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { COMMAND, run, scratch } from "../support.js";

const path = scratch();
const solver = (...words) => [
  "fuzz",
  "--solver",
  `node test/fuzz/solver.js ${words.join(" ")}`,
  "--seed",
  "1",
  "--json",
];

async function expectAllGone(pidFile) {
  const isRunning = (pid) => {
    try {
      // A killed process stays listed until it is reaped.
      return (
        process.kill(pid, 0) &&
        !(existsSync(`/proc/${pid}/stat`) && /\) Z/.test(readFileSync(`/proc/${pid}/stat`, "utf8")))
      );
    } catch {
      return false;
    }
  };
  const pids = readFileSync(pidFile, "utf8").trim().split("\n").map(Number);
  for (let wait = 0; wait < 100 && pids.some(isRunning); wait++) await sleep(50);
  expect(pids.filter(isRunning)).toEqual([]);
}

test("a right solver passes, and is started once", async () => {
  const { status, lines } = run(solver("none", path("right")));
  expect([status, lines]).toEqual([0, [{ verdict: "passed", seed: 1, runs: 300, gaveUp: 0 }]]);
  expect(readFileSync(path("right"), "utf8")).toMatch(/^\d+\n$/);
  await expectAllGone(path("right"));
});

test.each([
  ["ones", /wrong-answer/],
  ["round", /wrong-answer/],
  ["transpose", /wrong-answer|false-infeasible/],
  ["ties", /crash/],
  ["zero", /wrong-answer/],
  ["nan", /not-finite/],
  ["hang", /hang/],
])("the fault %s is found within 300 runs and shrunk", async (fault, kind) => {
  const { status, lines } = run([
    ...solver(fault, path(fault)),
    ...(fault === "hang" ? ["--time-limit", "0.2", "--family", "k", "--size", "2"] : []),
  ]);
  expect([status, lines[0].failure]).toEqual([1, expect.stringMatching(kind)]);
  expect(lines[0].counterexample.q.length).toBeLessThanOrEqual(4);
  await expectAllGone(path(fault));
});

test("a failure is saved with its exact answer, and replays from its seed and path", () => {
  const [first] = run([...solver("round"), "--out", path("failure.json")]).lines;
  expect(run(["verify", path("failure.json")]).status).toBe(0);
  expect(run([...solver("round"), "--path", first.path]).lines[0]).toMatchObject({
    runs: 1,
    counterexample: first.counterexample,
  });
  expect(run([...solver("none"), "--path", first.path]).status).toBe(0);
});

test("Ctrl-C leaves no solver behind", async () => {
  const child = spawn(process.execPath, [COMMAND, ...solver("hang", path("interrupted")), "--time-limit", "60"]);
  while (!existsSync(path("interrupted"))) await sleep(50);
  child.kill("SIGINT");
  expect((await once(child, "exit"))[0]).toBe(130);
  await expectAllGone(path("interrupted"));
});

test("a command that cannot start is bad usage, not a failed solver", () =>
  expect(run(["fuzz", "--solver", "no-such-solver-here"]).status).toBe(2));

test("generate gives the same bytes for the same seed, and proofs that verify", () => {
  const generate = (seed) =>
    run(["generate", "--family", "hidden-z,not-hidden-z,theorem-12", "--size", "9", "--count", "12", "--seed", seed]);
  const { stdout, lines } = generate("5");
  expect([generate("5").stdout === stdout, generate("6").lines[0].M, lines.map(({ M }) => M.length)]).toEqual([
    true,
    expect.not.arrayContaining(lines[0].M),
    Array(12).fill(9),
  ]);
  expect(run(["verify", "-"], { input: stdout }).status).toBe(0);
});
