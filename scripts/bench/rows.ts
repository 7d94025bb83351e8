// The rows of the benchmark's main table.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import * as families from "../matrices/families.js";
import { check } from "../../src/index.js";
import { application, type ApplicationName } from "../matrices/applications.js";
import { BOUNDED, control, network } from "../matrices/bounded.js";
import { constrained, type ConstrainedName } from "../matrices/constrained.js";
import { bimatrix, newsShock, ordinary, ORDINARY_NAMES, type OrdinaryName } from "../matrices/ordinary.js";
import { scratchFolder } from "../support.js";
import { matFile } from "./mat-file.js";

export interface Work {
  readonly title: string;
  readonly seeds: number;
  /** The verdicts that are right. */
  readonly verdicts: readonly string[];
  /** The most units and megabytes that it should take. Such a row prints text, unless its command has --json. */
  readonly target?: readonly [units: number, megabytes?: number];
  readonly command: (seed: number) => string[] | Promise<string[]>;
}

const folder = scratchFolder();

export function file(name: string, content: unknown): string {
  writeFileSync(
    join(folder, name),
    typeof content === "string" || content instanceof Buffer ? content : JSON.stringify(content),
  );
  return join(folder, name);
}

/** Bisects on the level of noise, to within 10%, for the least that leaves the class. */
async function justOutside(n: number, seed: number): Promise<families.Rows> {
  let [inside, outside] = [1e-9, 10];
  while (outside > 1.1 * inside) {
    const level = Math.sqrt(inside * outside);
    if ((await check(families.noisy(n, seed, level))).verdict === "hidden-z") inside = level;
    else outside = level;
  }
  return families.noisy(n, seed, outside);
}

const checking = (M: unknown): string[] => ["check", file("M.json", { M })];

async function certificate(M: families.Rows): Promise<string> {
  const result = await check(M);
  return file("certificate.json", "proof" in result && result.proof);
}

const [YES, NO, SOLVED, CLOSE] = [["hidden-z"], ["not-hidden-z"], ["solved"], ["approximate", "solved"]];
const work = (title: string, seeds: number, verdicts: string[], command: Work["command"]): Work => ({
  title,
  seeds,
  verdicts,
  command,
});

const CHECKED: [ApplicationName, number, string[]][] = [
  ["half-space", 400, YES],
  ["markov", 600, YES],
  ["option", 900, YES],
  ["portfolio", 1000, YES],
  ["stack", 160, NO],
  ["friction", 192, NO],
  ["planted", 200, NO],
  ["triangular", 400, YES],
];
const SOLVED_EXACTLY: [ApplicationName, number][] = [
  ["option", 900],
  ["stack", 160],
  ["friction", 192],
  ["planted", 200],
  ["triangular", 400],
];
const SOLVED_APPROXIMATELY: [ApplicationName, number][] = [
  ["option", 10_000],
  ["regression", 1000],
];

const AIMED_WITH_BOUNDS: [name: keyof typeof BOUNDED, rows: number, units: number, ...flags: string[]][] = [
  ["idle upper bound", 3000, 3],
  ["capped contact", 1024, 4, "--approximate"],
  ["half equations", 160, 4],
  ["two obstacles", 10_000, 6],
  ["plate", 6400, 20, "--approximate"],
  ["transport", 5041, 20, "--approximate"],
  ["clearing", 2000, 3],
];
const CONSTRAINED_TARGETS: [name: ConstrainedName, rows: number, units: number][] = [
  ["two-sided dual", 240, 5],
  ["dual with equations", 180, 5],
  ["conditions of a linear program", 300, 5],
  ["sparse conditions", 12_000, 8],
  ["sparse conditions with equations", 12_000, 8],
];
const BOX_CENTRES = {
  "harmonic Toeplitz": (n: number) => families.square(n, (i, j) => 1 / (1 + Math.abs(i - j))),
  "sample covariance": (n: number, seed: number) => ordinary("sample covariance", n, seed) as families.Rows,
};
const BOX_TARGETS: [
  name: keyof typeof BOX_CENTRES,
  rows: number,
  units: number,
  verdict: string,
  ...flags: string[],
][] = [
  ["harmonic Toeplitz", 200, 10, "one-p", "--plus-minus", "1%"],
  ["harmonic Toeplitz", 200, 10, "no-common-p", "--plus-minus", "4%"],
  ["sample covariance", 200, 10, "none-hidden-z", "--plus-minus", "1%"],
  ["harmonic Toeplitz", 30, 3, "one-p"],
  ["harmonic Toeplitz", 100, 15, "one-p"],
  ["sample covariance", 30, 3, "none-hidden-z"],
  ["sample covariance", 100, 15, "none-hidden-z"],
];
const RANGE_TARGETS: [where: string, rows: number, isOne: (i: number, j: number) => boolean][] = [
  ["beside", 3, (i, j) => Math.abs(i - j) === 1],
  ["beside", 10, (i, j) => Math.abs(i - j) === 1],
  ["off", 6, (i, j) => i !== j],
];
const SPARSE_TARGETS: [side: number, target: Work["target"]][] = [
  [100, [10]],
  [200, [15]],
  [316, [25, 1000]],
];

/** A smoke run has tiny sizes. */
export function allWork(isSmoke: boolean): Work[] {
  const size = (n: number): number => (isSmoke ? Math.min(n, 8) : n);
  const titled = (command: string, name: string, n: number): string =>
    `\`${command}\`, ${name}, ${n.toLocaleString("en")}`;
  const hidden = (n: number, seed: number): families.Rows => families.hidden(size(n), seed);
  const solving =
    (name: ApplicationName, n: number, ...flags: string[]): Work["command"] =>
    (seed) => ["solve", file("lcp.json", application(name, size(n), seed)), ...flags];
  const aimed = (
    [command, ...flags]: string[],
    name: string,
    n: number,
    target: Work["target"],
    make: (n: number, seed: number) => Parameters<typeof matFile>[0],
  ): Work => ({
    ...work(`${titled([command, ...flags].join(" "), name, n)}, .mat`, 3, command === "check" ? YES : CLOSE, (seed) => [
      command,
      file("problem.mat", matFile(make(size(n), seed))),
      ...flags,
    ]),
    target,
  });
  const ordinaryRow = (name: OrdinaryName, n: number, units?: number): Work => ({
    ...work(titled("check", name, n), units ? 3 : 1, NO, (seed) => checking(ordinary(name, size(n), seed))),
    target: units === undefined ? undefined : [units],
  });
  // Its M is the same for every seed.
  const halfSpace = (n: number): Parameters<typeof matFile>[0] => ({ M: application("half-space", n, 1).M });
  const definite = (n: number, seed: number): Parameters<typeof matFile>[0] => ({
    M: application("planted", n, seed).M,
    q: families.gaussian(n, seed + 1)[0],
  });
  return [
    aimed(["check"], "half-space", 1024, [6, 500], halfSpace),
    aimed(["check", "--json"], "half-space", 1024, [12, 900], halfSpace),
    { ...aimed(["check"], "half-space", 2304, [60, 2000], halfSpace), seeds: 1 },
    aimed(["check"], "dense Z-matrix", 3000, [5, 700], (n, seed) => ({ M: families.denseZ(n, seed) })),
    { ...aimed(["check"], "hidden", 500, [15, 400], (n, seed) => ({ M: families.hidden(n, seed) })), seeds: 5 },
    aimed(["check"], "banded H-matrix", 100_000, [2, 300], (n, seed) => ({ M: families.bandedH(n, seed) })),
    ...["half-space", "hidden"].flatMap((name) => {
      const make = (seed: number): families.Rows =>
        name === "hidden" ? hidden(500, seed) : (application("half-space", size(484), seed).M as families.Rows);
      const judging = (what: string, verdict: string, change: (p: string[]) => string[]): Work =>
        work(titled(`verify --p`, `${name}, ${what}`, name === "hidden" ? 500 : 484), 1, [verdict], async (seed) => {
          const result = await check(make(seed));
          return ["verify", file("p.json", { M: make(seed), p: change("p" in result ? result.p : []) })];
        });
      return [
        work(titled("check", `${name}, for --p`, name === "hidden" ? 500 : 484), 1, YES, (seed) =>
          checking(make(seed)),
        ),
        judging("its own p", "valid", (p) => p),
        judging("that p with a 0", "invalid", (p) => p.with(p.length >> 1, "0")),
      ].slice(0, isSmoke ? 2 : 3);
    }),
    work(titled("verify --p", "sample covariance, ones", 500), 1, ["invalid"], (seed) => {
      const M = ordinary("sample covariance", size(500), seed);
      return ["verify", file("p.json", { M, p: new Array<number>(size(500)).fill(1) })];
    }),
    aimed(["solve", "--approximate"], "AA'/n + 0.1·I", 1000, [2, 300], definite),
    aimed(["solve"], "AA'/n + 0.1·I", 1000, [8, 400], definite),
    ...AIMED_WITH_BOUNDS.map(([name, n, units, ...flags]) =>
      aimed(["solve", ...flags], name, n, [units], BOUNDED[name]),
    ),
    aimed(["solve"], "network", 1500, undefined, network),
    aimed(["solve"], "control", 3000, undefined, control),
    work(titled("solve --all", "Gaussian", 20), 1, [...SOLVED, "unsolvable", "infeasible"], (seed) => {
      const M = families.gaussian(size(20), seed);
      return ["solve", file("lcp.json", { M, q: families.feasibleQ(M, seed) }), "--all"];
    }),
    ...(["mass", "basket"] as const).flatMap((name) =>
      SPARSE_TARGETS.map(([side, target]) => ({
        ...aimed(["check", "--compact", "--json"], name, side ** 2, target, () => ({ M: families[name](size(side)) })),
        seeds: 1,
      })),
    ),
    {
      ...aimed(["check", "--compact", "--json"], "option", 2500, [8], (n) => ({ M: application("option", n, 1).M })),
      seeds: 1,
    },
    ...ORDINARY_NAMES.map((name) => {
      const n = ["Hilbert", "Pascal", "Vandermonde"].includes(name) ? 150 : 500;
      return ordinaryRow(name, n, 5);
    }),
    ordinaryRow("biquadratic", 25_000, 4),
    ordinaryRow("biquadratic", 100_000, 10),
    {
      ...aimed(["check"], "plate", 100_000, [15, 1500], (n, seed) => ({ M: BOUNDED.plate(n, seed).M })),
      verdicts: NO,
    },
    aimed(["check"], "news shocks", 120, [5], (n) => ({ M: newsShock(n) })),
    aimed(["check"], "mass", 1_000_000, [20, 1500], (n) => ({ M: families.mass(Math.round(Math.sqrt(n))) })),
    aimed(["solve"], "banded H-matrix", 1_000_000, [12, 1500], (n, seed) => {
      const next = families.random(seed + 1);
      return { M: families.bandedH(n, seed), q: Array.from({ length: n }, () => families.normal(next)) };
    }),
    ...CONSTRAINED_TARGETS.map(([name, n, units]) => ({
      ...aimed(["check"], name, n, [units], (rows, seed) => ({ M: constrained(name, rows, seed) })),
      verdicts: NO,
    })),
    ...BOX_TARGETS.map(([name, n, units, verdict, ...flags]) => ({
      ...aimed(["robust", ...flags], name, n, [units], (rows, seed) => ({ M: BOX_CENTRES[name](rows, seed) })),
      verdicts: [verdict],
    })),
    ...RANGE_TARGETS.map(([where, n, isOne]) => ({
      ...work(titled("range", `ones ${where} the diagonal`, n), 1, ["covered"], () => {
        const [M, along] = [(i: number, j: number) => i === j, isOne].map((entry) =>
          families.square(n, (i, j) => Number(entry(i, j))),
        );
        return ["range", file("line.json", { M, along }), "--from", "-2", "--to", "2"];
      }),
      target: [5] as const,
    })),
    work(titled("solve", "bimatrix game", 120), 3, SOLVED, (seed) => [
      "solve",
      file("lcp.json", bimatrix(size(120), seed)),
    ]),
    ...[100, 200].map((n) => work(titled("check", "hidden", n), 3, YES, (seed) => checking(hidden(n, seed)))),
    work(titled("check", "just outside", 100), 3, NO, async (seed) => checking(await justOutside(size(100), seed))),
    work(titled("check", "Gaussian", 200), 3, NO, (seed) => checking(families.gaussian(size(200), seed))),
    work(titled("check", "A'A/n + 0.1·I", 100), 3, NO, (seed) => checking(families.definite(size(100), seed))),
    work(titled("check", "ring", 100), 1, NO, (seed) => checking(families.ring(size(100), seed))),
    work(titled("check", "Z-matrix", 100_000), 3, YES, (seed) => checking(families.sparse(size(100_000), seed, false))),
    work(titled("check", "H-matrix", 100_000), 3, YES, (seed) => checking(families.sparse(size(100_000), seed, true))),
    ...CHECKED.map(([name, n, verdicts]) =>
      work(titled("check", name, n), 1, verdicts, (seed) => checking(application(name, size(n), seed).M)),
    ),
    work(titled("verify", "hidden", 200), 3, ["valid"], async (seed) => [
      "verify",
      await certificate(hidden(200, seed)),
    ]),
    work(titled("solve --certificate", "hidden", 200), 3, SOLVED, async (seed) => {
      const M = hidden(200, seed);
      return ["solve", file("lcp.json", { M, q: families.feasibleQ(M, seed) }), "--certificate", await certificate(M)];
    }),
    ...[100, 316].map((side) =>
      work(titled("solve", "obstacle", side ** 2), 1, CLOSE, () => [
        "solve",
        file("lcp.json", families.obstacle(isSmoke ? 33 : side)),
      ]),
    ),
    ...SOLVED_EXACTLY.map(([name, n]) => work(titled("solve", name, n), 1, SOLVED, solving(name, n))),
    ...SOLVED_APPROXIMATELY.map(([name, n]) =>
      work(titled("solve --approximate", name, n), 1, CLOSE, solving(name, n, "--approximate")),
    ),
  ];
}
