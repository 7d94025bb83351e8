// Files made to tempt a reader into answering about another matrix, and what real programs print.
import { lcpOf, parseProblem } from "../../src/api/input/problem.js";
import { InputError } from "../../src/index.js";
import { open, problemIn } from "../../src/io/input.js";
import { cases, fixture, matrix, vector } from "../support.js";

async function problemFor(command, folder, fileName) {
  const content = await open(fixture(`${folder}/${fileName}`), { fileName });
  const problem = parseProblem(await problemIn(content, command, { fileName }, () => undefined));
  return command === "solve" ? lcpOf(problem) : problem;
}

describe.each(["misread", "pasted"])("%s", (folder) =>
  test.each(cases(`${folder}/inputs`))("$file", async ({ file, M, q, mayRefuse, mustRefuse, command = "check" }) => {
    const outcome = await problemFor(command, folder, file).catch((error) => error);
    if (mustRefuse || (mayRefuse && outcome instanceof Error)) return expect(outcome).toBeInstanceOf(InputError);
    expect(outcome.message).toBeUndefined();
    expect(outcome.M.toRows()).toEqual(matrix(M).toRows());
    if (q) expect(outcome.q).toEqual(vector(q));
  }),
);
