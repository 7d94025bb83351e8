// Results as MATLAB, Python, a spreadsheet and a caller of the library meet them.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { check, search, solve, verify } from "../../src/index.js";
import { rows, run, scratch, testWith } from "../support.js";

const path = scratch();
const CALLS = [
  ["check", "[2 1; 1 2]"],
  ["solve", "[0 1; 0 1]", "--q", "[-1 1]"],
  ["solve", "[1 2 3]"],
  ["solve", "[1]", "--no-such-flag"],
  ["solve", "M = [2 0; 0 4]; Q = [-2 1; -4 -8]", "--q", "Q"],
  ["solve", "[2]", "--q", "[-2]"],
];
const EXPECTED = ["hidden-z X p", "unsolvable", "error message", "error message", "solved p z results", "solved p z"];
const NAMES = "'X', 'p', 'z', 'message', 'results'";
const codes = (format) => CALLS.map((words) => run([...words, "--format", format]).stdout);
const linesOf = (program, file) =>
  execFileSync(program, [file], { encoding: "utf8", stdio: "pipe" }).trim().split("\n");

testWith("octave-cli")("in MATLAB, each call leaves only its own variables", () => {
  const report = `fprintf('%s', verdict); for v = {${NAMES}}, if exist(v{1}, 'var'), fprintf(' %s', v{1}); end; end; fprintf('\\n');`;
  const steps = codes("matlab").map(
    (code, k) => `${code}\n${k === 4 ? "kept = [results{1}.z; results{2}.z];" : ""}${report}`,
  );
  writeFileSync(path("calls.m"), `${steps.join("\n")}\ndisp(mat2str(kept));`);
  expect(linesOf("octave-cli", path("calls.m"))).toEqual([...EXPECTED, "[1;1;0;2]"]);
});

testWith("python3")("and so it does in Python", () => {
  const report = `print(verdict, *filter(vars().__contains__, [${NAMES}]))`;
  const steps = codes("python").map(
    (code, k) => `${code}\n${k === 4 ? "kept = [r['z'] for r in results]\n" : ""}${report}`,
  );
  writeFileSync(path("calls.py"), `${steps.join("\n")}\nprint(kept)`);
  expect(linesOf("python3", path("calls.py"))).toEqual([...EXPECTED, "[[1, 1], [0, 2]]"]);
});

test.each(["matlab", "python"])("code in %s is read back", (format) =>
  expect(run(["verify", "-"], { input: run(["check", "[2 1; 1 2]", "--format", format]).stdout }).status).toBe(0),
);

test("a table has a row for each problem, and its names stay text", () => {
  const input =
    '{"name": "=1+1", "M": [[1]]}\n{"name": "a \\"b\\", c", "M": [[1, 1], [1, 1]]}\n[[1, 2]]\n[[1, 0], [0, 1]]\n';
  const { stdout, stderr } = run(["check", "-", "--format", "csv"], { input });
  expect(stdout.trim().split("\n")).toEqual([
    "name,size,verdict,p1,p2",
    `"'=1+1",1,hidden-z,1,`,
    '"a ""b"", c",2,not-hidden-z,,',
    '"line 3",,error,,',
    '"line 4",2,hidden-z,1,1',
  ]);
  expect(stderr).toContain("2 hidden Z, 1 not hidden Z, 1 with an error");
});

test.each([
  ["z.csv", "--format csv"],
  ["my-proof.v", "coqc will refuse"],
])("--out %s gets a note", (name, note) => expect(run(["check", "[1]", "--out", path(name)]).stderr).toContain(note));

test("LaTeX proves that there is no solution, defines p first, and ends with the citation", () => {
  expect(run(["solve", "[0 1; 0 1]", "--q", "[-1 1]", "--format", "latex"]).stdout).toContain(
    "Proof that there is no solution",
  );
  expect(run(["check", "[2 1; 1 2]", "--format", "latex"]).stdout).toMatch(
    /\$p\$ is the objective[^]*p = [^]*Kebbiche/,
  );
});

test("the library gives doubles, and names a key that it does not know", async () => {
  const result = await solve({ M: [[4]], q: [-1], uper: [0] }, { float: true, timelimit: 1 });
  expect([result.z, result.proof.z, result.note]).toEqual([
    [0.25],
    ["1/4"],
    expect.stringMatching(/"uper".*"timelimit"/),
  ]);
  expect(await solve({ M: [[4]], q: [-1], ub: [1] })).not.toHaveProperty("note");
});

test("the manual has every field of the schema, and of the results", async () => {
  const manual = readFileSync("docs/format.md", "utf8");
  const { oneOf, definitions } = JSON.parse(readFileSync("docs/schema.json", "utf8"));
  const fieldsOf = ({ $ref, properties = {}, allOf = [], anyOf = [] }) =>
    $ref
      ? fieldsOf(definitions[$ref.split("/").at(-1)])
      : [...Object.keys(properties), ...[...allOf, ...anyOf].flatMap(fieldsOf)];
  for (const kind of oneOf.map(({ $ref }) => $ref.split("/").at(-1))) {
    const forms = [...manual.matchAll(new RegExp(`^\\| \`${kind}\` +\\|([^|]*)`, "gm"))];
    const listed = forms.flatMap(([, cell]) => cell.match(/\b(?!and|or)\w+/g));
    const fields = fieldsOf(definitions[kind]).filter((name) => name !== "kind" && name !== "format");
    expect(new Set(listed)).toEqual(new Set(["M", ...fields]));
  }
  const [M, p] = [rows("2 1; 1 2"), [1, 3]];
  const results = await Promise.all([
    check({ M, p }),
    check(rows("1 2; 2 1"), { strategy: "compact" }),
    search({ M, p }),
    search({ M }, { allP: true }),
    verify({ M, p }),
    solve({ M, q: [-1, -1] }),
    solve({ M: rows("1 1; 1 1"), q: [-1, -1] }, { all: true }),
  ]);
  const keys = new Set(results.flatMap(Object.keys));
  expect([...keys].filter((key) => !new RegExp(`\`${key}\\b`).test(manual))).toEqual([]);
  expect(keys).toContain("rows");
});
