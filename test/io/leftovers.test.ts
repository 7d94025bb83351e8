// What belongs together must be read together, across formats and across files.
import { writeFileSync } from "node:fs";
import { read } from "../../src/index.js";
import { fixture, run, scratch } from "../support.js";

const path = scratch();

test("SciPy's DIA has each entry under its column, and what sticks out is no entry", async () =>
  expect((await read(fixture("programs/dia.npz"))).problem.M.join(";")).toBe("1,0,11;5,2,0;0,6,3"));

test("--variable picks a field of each line of JSON Lines", () => {
  const input = '{"M": [[1, 1], [1, 1]], "A": [[3]]}\n{"M": [[1]]}\n';
  expect(run(["check", "-", "--variable", "A", "--json"], { input }).lines).toMatchObject([
    { proof: { M: [["3"]] } },
    { verdict: "error", error: expect.stringContaining('there is no field "A"') },
  ]);
});

test("the labels of q, in a file of its own, are held to those of M", () => {
  const solveWith = (q) => {
    writeFileSync(path("M.csv"), ",oil,gas\noil,2,0\ngas,0,1\n");
    writeFileSync(path("q.csv"), q);
    return run(["solve", path("M.csv"), "--q", path("q.csv"), "--json"]);
  };
  expect(solveWith("oil,-4\ngas,-3\n").lines[0].z).toEqual(["2", "3"]);
  for (const q of ["gas,-3\noil,-4\n", "gas,oil\n-3,-4\n"])
    expect(solveWith(q)).toMatchObject({ status: 2, stderr: expect.stringContaining("in another order") });
});

test("Markdown's rule may have one dash a column, but signs on a line of their own are an error", async () => {
  expect((await read("|a|b|\n|-|-|\n|2|1|\n|1|3|")).problem.M.join(";")).toBe("2,1;1,3");
  await expect(read("- -\n2 1\n1 3")).rejects.toThrow("line 1");
});

test("a label in bold is a label", async () =>
  expect((await read("||a|b|\n|-|-|-|\n|**a**|2|1|\n|**b**|1|3|")).problem.M.join(";")).toBe("2,1;1,3"));

test.each(["M = -[2 1; 1 3];", '{"M": [[-2, -1], [-1, -3]]}', "-2 -1\n-1 -3"])("%j between fences", async (text) =>
  expect((await read(`\`\`\`text\n${text}\n\`\`\`\n`)).problem.M.join(";")).toBe("-2,-1;-1,-3"),
);
