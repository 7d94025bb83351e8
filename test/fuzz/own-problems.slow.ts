// A solver author's own failures: shrunk, kept and replayed.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { siconosPython } from "../../scripts/bench/baselines.js";
import { definite, gaussian } from "../../scripts/matrices/families.js";
import { check } from "../../src/index.js";
import { COMMAND, run, scratch, square, testWith } from "../support.js";

const path = scratch();
const saved = (name, content) => (
  writeFileSync(path(name), typeof content === "string" ? content : JSON.stringify(content)),
  path(name)
);
const linesOf = (file) =>
  readFileSync(file, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** Projected Gauss–Seidel, but for the problems on which `faulty` has a reply. It logs what it is asked. */
function solverWith(name, faulty, pause = 0) {
  const source = `
    import { appendFileSync } from "node:fs";
    import { createInterface } from "node:readline";
    for await (const line of createInterface({ input: process.stdin })) {
      const { M, q } = JSON.parse(line);
      appendFileSync(${JSON.stringify(path(`${name}.log`))}, JSON.stringify(q.length > 20 ? [] : M) + "\\n");
      const z = q.map(() => 0);
      for (let sweep = 0; sweep < 2000; sweep++)
        M.forEach((row, i) => (z[i] = Math.max(0, z[i] - row.reduce((w, m, j) => w + m * z[j], q[i]) / row[i])));
      await new Promise((resume) => setTimeout(resume, ${pause}));
      console.log(JSON.stringify((${faulty})(M, q, z) || { z }));
    }`;
  return `node ${saved(`${name}.mjs`, source)}`;
}

const large = (n) => ({ M: definite(n, 1), q: gaussian(n, 2)[0].with(Math.floor(0.685 * n), -7.25) });
const onOneEntry = (_, q, z) => q.includes(-7.25) && { z: z.map(() => 0) };

test("a fault that needs one entry of q, among 200 rows, shrinks to one row in under 60 calls", () => {
  const flags = [
    "--problems",
    saved("large.json", large(200)),
    "--shrink",
    "--promises",
    "positive-definite",
    "--json",
  ];
  const { status, lines } = run(["fuzz", "--solver", solverWith("entry", onOneEntry), ...flags]);
  expect([status, lines[0].counterexample.q, lines[0].shrunk]).toEqual([1, [-7.25], { from: 200, ending: "smallest" }]);
  expect(String(lines[0].counterexample.M)).toMatch(/^[\d.]{1,3}$/);
  expect(linesOf(path("entry.log")).length).toBeLessThan(60);
});

test("the solver sees only problems that keep the promise, and each file is shrunk", async () => {
  const solver = solverWith("promise", (M) => M.length > 2 && { status: "failed" });
  const M = square(6, (i, j) => (i === j ? 9.4 : ((i + 2 * j) % 3) - 1.25));
  const files = [
    saved("a.json", { M, q: M.map(() => -1) }),
    saved("b.m", "M = [4 1 1 1; 1 4 1 1; 1 1 4 1; 1 1 1 4]; q = [1 -2 3 -4];"),
  ];
  const [{ failures }] = run([
    "fuzz",
    "--solver",
    solver,
    "--problems",
    ...files,
    "--shrink",
    "--promises",
    "p",
    "--json",
  ]).lines;
  expect(failures.map(({ counterexample }) => counterexample.M.flat().filter(Boolean).length)).toEqual([3, 3]);
  for (const asked of linesOf(path("promise.log"))) expect((await check(asked)).classes.P).toBe("yes");
  const outside = run(["fuzz", "--solver", solver, "--problems", files[0], "--shrink", "--promises", "k"]);
  expect(outside.stdout).toContain("It was not shrunk, because M is in none of the promised families.");
});

test("Ctrl-C gives the smallest so far", async () => {
  const flags = ["--problems", saved("slow.json", large(64)), "--shrink", "--json", "--out", path("so-far.json")];
  const child = spawn(process.execPath, [COMMAND, "fuzz", "--solver", solverWith("slow", onOneEntry, 300), ...flags]);
  while (!existsSync(path("slow.log")) || linesOf(path("slow.log")).length < 3) await sleep(20);
  child.kill("SIGINT");
  const [[text], [status]] = await Promise.all([once(child.stdout, "data"), once(child, "close")]);
  const { shrunk, counterexample } = JSON.parse(text);
  expect([status, shrunk.ending, counterexample.q.length > 1 && counterexample.q.length < 64]).toEqual([
    1,
    "stopped",
    true,
  ]);
  expect(run(["verify", path("so-far.json")]).status).toBe(0);
});

(siconosPython ? test : testWith("python3-siconos"))(
  "a wrong answer of Siconos, padded to 50 rows, comes back no larger",
  () => {
    const core = {
      M: [
        [2 ** 17, 2 ** 16],
        [2 ** 16, 2 ** 17],
      ],
      q: [-8589803520, -17179869184],
    };
    const at = (i) => [17, 33].indexOf(i);
    const M = square(50, (i, j) => core.M[at(i)]?.[at(j)] ?? Number(i === j) * 2 ** 17);
    const file = saved("padded.json", { M, q: M.map((_, i) => core.q[at(i)] ?? 1 + (i % 3)) });
    const solver = `${siconosPython} docs/adapters/siconos_lcp.py NEWTON_FB_FBLSA`;
    const [result] = run([
      "fuzz",
      "--solver",
      solver,
      "--problems",
      file,
      "--shrink",
      "--promises",
      "positive-definite",
      "--json",
    ]).lines;
    expect([result.failure, result.shrunk.from, result.counterexample.q.length <= 2]).toEqual([
      "wrong-answer",
      50,
      true,
    ]);
  },
);

test("a corpus grows without duplicates, and each line holds the solver to its promise", () => {
  const corpus = path("corpus.json");
  const pgs = ["fuzz", "--solver", solverWith("corpus", (M) => M.length > 1 && { status: "failed" })];
  const grow = (promise, ...flags) =>
    run([...pgs, "--promises", promise, "--seed", "1", "--out", corpus, ...flags]).status;
  expect([grow("k"), grow("k", "--append"), grow("gram", "--append", "--min-size", "3")]).toEqual([1, 1, 1]);
  expect(linesOf(corpus).map(({ fuzz }) => fuzz.promise)).toEqual(["k", "gram"]);
  expect(run([...pgs, "--problems", corpus, "--allow-giving-up", "--survey", "--json"]).lines[0].failures).toHaveLength(
    2,
  );
  expect(run(["fuzz", "--problems", corpus, "--out", corpus, "--append"]).status).toBe(0);
  expect(linesOf(corpus)).toHaveLength(2);
});

test.each([
  [["--out", "x.py"], "this file is JSON"],
  [["--out", "x.m"], "this file is JSON"],
  [["--append"], "--append needs --out"],
  [["--shrink"], "--shrink is for --problems"],
  [["a.json"], "fuzz takes a file only after --problems"],
  [["--seed", "1", "--path", "5:9999"], "this path leads to no problem"],
  [["--seed", "1", "--path", "5:9999:0"], "this path leads to no problem"],
])("fuzz %j is refused", (flags, message) => {
  const { status, stderr } = run(["fuzz", ...flags]);
  expect([status, stderr.includes(message)]).toEqual([2, true]);
});

test("a replay is one run, and its line can be pasted", () => {
  const replayed = run(["fuzz", "--solver", "lemke", "--promises", "p", "--size", "3", "--seed", "1", "--path", "5:1"]);
  expect(replayed.stdout).toBe("Passed 1 run with seed 1.\n");
  const solver = `${solverWith("replay", (M) => M.length > 1 && { status: "failed" })} "it's"`;
  const first = run([
    "fuzz",
    "--solver",
    solver,
    "--promises",
    "k",
    "--size",
    "4",
    "--solvable",
    "--runs",
    "50",
  ]).stdout;
  const line = /^Replay: hidden-z (.*)/m.exec(first)[1];
  const again = spawnSync("sh", ["-c", `"${process.execPath}" "${COMMAND}" ${line}`], { encoding: "utf8" }).stdout;
  expect(again).toBe(first.replace(/on run \d+/, "on run 1"));
});

test("the headline of a pass counts the runs on which the solver gave up", () => {
  const solver = solverWith("lazy", (M) => M.length > 1 && { status: "failed" });
  const { status, stdout } = run(["fuzz", "--solver", solver, "--family", "k", "--allow-giving-up", "--seed", "1"]);
  const [, passed, gaveUp] = /^Passed (\d+) of 300 runs with seed 1, and gave up on (\d+): /.exec(stdout).map(Number);
  expect([status, passed + gaveUp, gaveUp > 150]).toEqual([0, 300, true]);
});
