// Every command with its flags. All values are declared as strings, or yargs would turn digits into doubles.
import { OPTIONS, textOption, toggle, type CommandName, type Option } from "../api/options.js";
import { ENGINE_NAMES } from "../context.js";
import { InputError, quoted } from "../exact/input-error.js";
import { DRAWN_FROM, FAMILIES, Q_KINDS } from "../fuzz/families/names.js";
import { DELIMITERS } from "../io/source.js";
import { flagName } from "../sentence.js";

export type Flag = Option & { readonly group?: string };

export interface CommandHelp {
  readonly usage: string;
  readonly summary: string;
  readonly flags: Record<string, Flag>;
  readonly examples: readonly string[];
  readonly epilog?: string;
}

const flagsFor = (command: CommandName): Record<string, Flag> =>
  Object.fromEntries(Object.entries(OPTIONS[command]).map(([name, option]) => [flagName(name), option]));
const inGroup = (group: string, flags: Record<string, Flag>): Record<string, Flag> =>
  Object.fromEntries(Object.entries(flags).map(([name, flag]) => [name, { ...flag, group }]));

const json = toggle("One line of JSON for each problem");

const part = (name: string, what: string): Flag => textOption(`Or --${name}: ${what}`);

const reading = {
  transpose: toggle("Read M' in place of M"),
  stats: toggle("Show on standard error where the time went"),
  ...inGroup("Where a file can be read two ways:", {
    delimiter: textOption("What separates cells (default: found from the file)", Object.keys(DELIMITERS)),
    decimal: textOption("The decimal mark (default: found from the file)", ["point", "comma"]),
    header: toggle("The first row is a header"),
    labels: toggle("The first column holds labels"),
    variable: textOption("The variable that holds M, as in prob.M"),
    sheet: textOption("The sheet that holds M"),
    range: textOption("The cells that hold M, as in B2:M13"),
  }),
};

const input = {
  q: part("q", "q, from a file or a literal, or a variable of the file, as in --q=-b"),
  lower: textOption("Lower bounds on z, given like q or as one number; -inf for none (default 0)"),
  upper: textOption("Upper bounds on z, likewise (default inf)"),
  ...reading,
};

const plot = textOption("Draw the signs of M, X and Y, or for 2 rows and a q the feasible region, into this SVG file");
const output = inGroup("Output:", {
  json,
  format: textOption("How to print the result (default text)", ["text", "json", "csv", "latex", "matlab", "python"]),
  float: toggle("Give z, w and p as the nearest doubles; the proof stays exact"),
  out: textOption("Write the proof to this file: LaTeX for .tex, MATLAB for .m, Python for .py, Coq for .v, else JSON"),
  plot,
});

const ABOUT_FAMILIES = [
  "Families. Only gram and random are fair samples. The others are drawn to trouble solvers, so count nothing on them.",
  ...FAMILIES.map((family) => `  ${family}: ${DRAWN_FROM[family]}`),
].join("\n");

const samples = {
  family: textOption("One or more of the families below, with commas"),
  "q-kind": textOption("The kind of q (default: a mix)", Q_KINDS),
  "min-size": textOption("The fewest rows of M (default 1 for fuzz, and --size for generate)"),
  scale: textOption("Multiply rows and columns by powers of two, up to this many bits either way"),
  symmetric: toggle("Only symmetric M"),
  bounds: toggle("With lower and upper bounds on z, of every kind"),
  finite: toggle("With --bounds: no infinite bound"),
  "around-zero": toggle("With --bounds: lower ≤ 0 ≤ upper"),
  solvable: toggle("Only problems that have a solution"),
  hard: toggle("Close calls at many scales, which show a tolerance that is too wide"),
  seed: textOption("The same seed gives the same problems (default: random for fuzz, 1 for generate)"),
};

export const COMMANDS = {
  check: {
    usage: "check FILE...",
    summary: "Is M hidden Z? A proof either way, its classes, and p",
    flags: {
      p: part("p", "a p of your own, to be judged too"),
      ...flagsFor("check"),
      ...input,
      ...output,
    },
    examples: ['check "[1 1; -2 -3]"', "check matrix.csv --out proof.json", "check rounded.npy --within 1e-6 --float"],
  },
  search: {
    usage: "search FILE...",
    summary: "Find a certificate, keeping a given X, Y or p",
    flags: {
      X: part("X", "an X to keep"),
      Y: part("Y", "a Y to keep"),
      p: part("p", "a p to keep; if it fails, you get a q on which it does"),
      ...flagsFor("search"),
      ...input,
      ...output,
      ...inGroup("Output:", {
        "export-lp": textOption("Write the linear program of the counterexample, or of q, to this .lp or .mps file"),
      }),
    },
    examples: ['search "[1 1; -2 -3]" --X "[3 -3; -2 3]"', 'search "[-1 1; 2 -1]" --q "[1 -2]" --kind theorem-12'],
  },
  verify: {
    usage: "verify FILE...",
    summary: "Check a proof, condition by condition",
    flags: {
      ...flagsFor("verify"),
      ...inGroup("Parts, each a file, a literal, or a symbol such as e, 0 or -I:", {
        X: part("X", "the Z-matrix X of a certificate"),
        Y: part("Y", "its Z-matrix Y (default MX)"),
        r: part("r", "its weights on the rows of X (default: found for you)"),
        s: part("s", "its weights on the rows of Y (default: found for you)"),
        c: part("c", "the c of Theorem 12, with MX = Y + qc'"),
        z: part("z", "a solution to check, with --q"),
        p: part("p", "a p, to be judged alone or as that of the certificate"),
        delta: textOption("The δ of Corollary 13, with MX = Y + δqe'"),
      }),
      ...input,
      ...output,
    },
    examples: ['verify "[1 1; -2 -3]" --X "[3 -3; -2 3]"', "verify proof.json"],
  },
  solve: {
    usage: "solve FILE...",
    summary: "Solve LCP(q, M), or prove that it has no solution",
    flags: {
      ...flagsFor("solve"),
      ...input,
      ...output,
      ...inGroup("Output:", { "export-lp": textOption("Write the linear program to this .lp or .mps file") }),
    },
    examples: ['solve "[1 1; -2 -3]" --q "[-1 6]"', "solve problem.mat --export-lp problem.lp"],
  },
  compare: {
    usage: "compare FILE...",
    summary: "Lemke, simplex and Karmarkar side by side",
    flags: { ...flagsFor("compare"), ...input, ...inGroup("Output:", { json, plot }) },
    examples: ['compare "[-1 1; 2 -1]" --q "[1 -2]"'],
  },
  robust: {
    usage: "robust FILE...",
    summary: "For measured data: does one p work for every matrix near M, and how near?",
    flags: {
      ...flagsFor("robust"),
      p: part("p", "a p of your own, to be judged in place of ours"),
      ...reading,
      ...output,
    },
    examples: ['robust "[2 1; 1 2]"', "robust measured.csv --plus-minus 1%", "robust mean.csv --plus-minus errors.csv"],
  },
  range: {
    usage: "range FILE...",
    summary: "For which t is M + tD hidden Z? With a proof for each interval",
    flags: {
      ...flagsFor("range"),
      ...reading,
      ...inGroup("Output:", {
        json,
        format: output.format,
        out: textOption("Write the proofs to this file, as JSON Lines"),
        plot: textOption("Draw the line of t into this SVG file"),
      }),
    },
    examples: ['range "[1 0; 0 1]" --along "[0 1; 1 0]" --from -2 --to 2'],
  },
  generate: {
    usage: "generate",
    summary: "Seeded problems with their proofs, as JSON Lines",
    flags: {
      ...samples,
      size: textOption("Rows of M (default 4)"),
      count: textOption("How many (default 10)"),
      out: textOption("Write to this file"),
      json: toggle("Implied"),
    },
    examples: ["generate --family hidden-z --size 5 --count 100 --seed 1"],
    epilog: ABOUT_FAMILIES,
  },
  fuzz: {
    usage: "fuzz",
    summary: "Test a solver on problems whose answer is known exactly",
    flags: {
      solver: textOption("The command that runs your solver, or the name of one of ours (default auto)"),
      method: OPTIONS.solve.method,
      engine: textOption("Test this LP solver's own answer to min p'z", ENGINE_NAMES),
      runs: textOption("How many problems (default 300)"),
      ...samples,
      size: textOption("The most rows of M (default 6)"),
      path: textOption("With its seed, replays one failure"),
      tolerance: textOption("How far a z may miss, as a share of the problem's largest terms (default 1e-6)"),
      promises: textOption("The families that the solver should solve; elsewhere it may give up"),
      "allow-giving-up": toggle("Giving up is no failure, unless it breaks a promise"),
      survey: toggle("Go on after a failure, and show a small example of each sort"),
      problems: textOption("Run the problems of these files, in place of generated ones"),
      shrink: toggle(
        "With --problems: make each failing one small, within --promises; Ctrl-C gives the smallest so far",
      ),
      junit: textOption("Write a JUnit report to this file"),
      "time-limit": textOption("Seconds to wait for each reply (default 2)"),
      json: toggle("One line of JSON"),
      out: textOption("Write the failing problems with their exact answers to this file"),
      append: toggle("Add to the file of --out the failures that it does not have"),
    },
    examples: [
      "fuzz --solver lemke --promises p,strictly-copositive --seed 1",
      'fuzz --solver "python3 adapter.py" --promises k --survey',
      "fuzz --solver ./solver --problems bad.mat --shrink --out corpus.jsonl --append",
    ],
    epilog: ABOUT_FAMILIES,
  },
  web: {
    usage: "web",
    summary: "Serve the page on this computer",
    flags: { port: textOption("The port on 127.0.0.1 (default: a free one)") },
    examples: ["web --port 8080"],
  },
} satisfies Record<string, CommandHelp>;

export type CommandWord = keyof typeof COMMANDS;

/** A parsed command line. */
export class Arguments {
  constructor(
    readonly command: CommandWord,
    readonly files: readonly string[],
    private readonly flags: Readonly<Record<string, unknown>>,
  ) {}

  /** The parser has already held the value to the flag's choices. */
  text<T extends string = string>(name: string): T | undefined {
    return this.flags[name] as T | undefined;
  }

  toggle(name: string): boolean | undefined {
    return this.flags[name] as boolean | undefined;
  }

  number(name: string): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (text.trim() === "" || Number.isNaN(Number(text)))
      throw new InputError(`--${name} should be a number, but is ${quoted(text)}`);
    return Number(text);
  }
}
