// Runs the examples of the README and docs/. In a console block a line of "…" stands for any lines; in a js block
// each "// →" is a line of output; in an sh block each command must answer. A block that needs another program is skipped without it.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { COMMANDS } from "../src/cli/flags.js";
import { COMMAND, run, scratch, testWith } from "./support.js";

const path = scratch();
for (const folder of ["bin", "node_modules"]) mkdirSync(path(folder));
symlinkSync(COMMAND, path("bin/hidden-z"));
symlinkSync(resolve("docs"), path("docs"));
symlinkSync(resolve("scripts"), path("scripts"));
symlinkSync(resolve("node_modules/.bin"), path("node_modules/.bin"));
writeFileSync(path("matrix.csv"), "4,2,1\n2,4,2\n1,2,4\n");
writeFileSync(path("q.csv"), "-4,1,-4\n");
symlinkSync(resolve("certificates"), path("certificates"));
symlinkSync(resolve("."), path("node_modules/hidden-z"));
symlinkSync(resolve("node_modules/fast-check"), path("node_modules/fast-check"));

/** The Python that comes first on PATH need not be the one that has the system's packages. */
const SCIPY = ["python3", "/usr/bin/python3"].find((python) => spawnSync(python, ["-c", "import scipy"]).status === 0);
if (SCIPY?.startsWith("/")) symlinkSync(SCIPY, path("bin/python3"));

const env = { ...process.env, PATH: `${path("bin")}:${process.env.PATH}`, NO_COLOR: "1", FORCE_COLOR: "0" };
const shell = (command) => spawnSync("bash", ["-c", `exec 2>&1; ${command}`], { cwd: path(), env, encoding: "utf8" });
const withoutTimes = (text) =>
  text.replace(/(?<=^ {2}(?:Lemke|simplex|Karmarkar) +\d+) +[\d.]+/gm, "").replace(/(?<=iterations) +ms/, "");
const literally = (line) => line.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
const cellsOf = (table) =>
  table
    .trim()
    .split("\n")
    .toSpliced(1, 1)
    .map((line) => line.split("|").map((cell) => cell.trim()));

function expectTranscript(block) {
  for (const step of block.split(/^\$ /m).slice(1)) {
    const [command, ...lines] = withoutTimes(step).split("\n").slice(0, -1);
    const pattern = lines.map((line) => (line === "…" ? "(?:.*\\n)*" : `${literally(line)}\\n`)).join("");
    expect(withoutTimes(shell(command).stdout)).toMatch(new RegExp(`^${pattern}$`));
  }
}

function expectPrinted(code) {
  writeFileSync(path("example.mjs"), code);
  expect(shell("node example.mjs").stdout).toBe([...code.matchAll(/\/\/ → (.*\n)/g)].map(([, line]) => line).join(""));
}

function expectAnswers(block) {
  for (const command of block.trim().split("\n")) expect([command, shell(command).status]).toEqual([command, 0]);
}

const RUNNERS = { console: expectTranscript, js: expectPrinted, sh: expectAnswers };
const testWithSciPy = SCIPY || process.env.CI ? test : test.skip;

const pages = [
  "README.md",
  "certificates/README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

describe.each(pages)("%s", (page) => {
  const text = readFileSync(page, "utf8");
  for (const [, name, content] of text.matchAll(/<!-- file: (\S+) -->\s+```\w+\n(.*?)```/gs))
    writeFileSync(path(name), content);

  for (const [, language, block] of text.matchAll(/```(console|js|sh)\n(.*?)```/gs)) {
    // These install, test or measure the project, which .ci/run does around this file.
    if (block.startsWith("npm ci")) continue;
    const tools = ["python3", "parallel", "octave-cli", "Rscript", "coqc"].filter((tool) => block.includes(`${tool} `));
    const testing = /(use|quadratic|scenarios).py/.test(block) ? testWithSciPy : testWith(...tools);
    testing(block.split("\n")[0], () => RUNNERS[language](block));
  }

  test("the rows of each table have one length, and each column has a heading", () => {
    for (const [table] of text.matchAll(/(?:^\|.*\n)+/gm)) {
      const rows = table
        .trim()
        .split("\n")
        .map((line) => line.split(/(?<!\\)\|/).slice(1, -1));
      expect(rows.filter((row) => row.length !== rows[0].length)).toEqual([]);
      expect(rows[0].filter((head) => head.trim() === "")).toEqual([]);
    }
  });

  for (const [, script, table] of text.matchAll(/<!-- output: (\S+) -->\s+((?:\|.*\n)+)/g)) {
    test(`the table is what ${script} prints`, () =>
      expect(cellsOf(shell(`"${resolve("node_modules/.bin/tsx")}" "${resolve(script)}"`).stdout)).toEqual(
        cellsOf(table),
      ));
  }

  test("its links lead somewhere", () => {
    const targets = [...text.matchAll(/\]\(([^)#]*)(?:#([^)]*))?\)/g)].map(([, file, anchor]) => ({
      file: file ? join(dirname(page), file) : page,
      anchor,
    }));
    const anchors = (file) =>
      readFileSync(file, "utf8")
        .match(/(?<=^#+ ).*/gm)
        .map((heading) =>
          heading
            .toLowerCase()
            .replace(/[:?()]/g, "")
            .replaceAll(" ", "-"),
        );
    expect(
      targets.filter(({ file, anchor }) => !existsSync(file) || (anchor && !anchors(file).includes(anchor))),
    ).toEqual([]);
  });
});

testWithSciPy.each([1e-9, 1e9])("the guide's recipe for SciPy solves problems whose M is times %d", (unit) => {
  const recipe = readFileSync(path("use.py"), "utf8");
  const trials = `
random = np.random.default_rng(1)
for trial in range(30):
    n = 8
    M = ${unit} * (np.eye(n) + np.triu(random.uniform(-1, 1, (n, n)), 1) + np.tril(random.uniform(-0.02, 0.02, (n, n))))
    asked = subprocess.run(["hidden-z", "check", "-", "--json", "--float"], input=json.dumps(M.tolist()), stdout=subprocess.PIPE, encoding="utf-8")
    p = np.array(json.loads(asked.stdout)["p"])
    assert 1 <= abs(p).max() <= 1e4
    is_positive = random.random(n) < 0.5
    z, w = is_positive * random.random(n), ~is_positive * random.random(n) * ${unit}
    assert abs(solve_lcp(M, w - M @ z, p) - z).max() < 1e-6
print("all solved")
`;
  writeFileSync(path("units.py"), recipe + trials);
  expect(shell("printf '4,2,1\\n2,4,2\\n1,2,4\\n' > M.csv; python3 units.py").stdout).toMatch(/all solved\n$/);
});

test("the manual's picture is what --plot draws", () => {
  run(["verify", "certificates/example-15.json", "--plot", path("signs.svg")]);
  expect(readFileSync("docs/signs.svg", "utf8")).toBe(readFileSync(path("signs.svg"), "utf8"));
});

const selfContained = Object.values(COMMANDS)
  .flatMap(({ examples }) => examples)
  .filter((example) => !/\.[a-z]+|^web/.test(example));

test.each(selfContained)("the help's example works: %s", (example) =>
  expect(shell(`hidden-z ${example}`).status).toBe(0),
);
