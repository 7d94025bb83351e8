// Files made to tempt a reader into answering about another matrix.
import { InputError, read } from "../../src/index.js";
import { cases, fixture, matrix } from "../support.js";

test.each(cases("misread/inputs").map((each) => [each.file, each]))(
  "%s",
  async (file, { M, mayRefuse, mustRefuse }) => {
    const outcome = await read(fixture(`misread/${file}`), { fileName: file }).catch((error) => error);
    if (mustRefuse || (mayRefuse && outcome instanceof Error)) return expect(outcome).toBeInstanceOf(InputError);
    expect(outcome.message).toBeUndefined();
    expect(matrix(outcome.problem.M).toRows()).toEqual(matrix(M).toRows());
  },
);
