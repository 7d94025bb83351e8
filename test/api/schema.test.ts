import { readdirSync, readFileSync } from "node:fs";
import Ajv from "ajv";
import { cases, certificate } from "../core.js";

const fits = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(readFileSync("docs/schema.json", "utf8")));
const names = readdirSync("certificates").flatMap((name) => /.*(?=\.json$)/.exec(name) ?? []);
const valid = (name) => cases(name).filter(({ expected }) => expected.verify === "valid");

test("the schema takes our documents and refuses a misshapen one", () => {
  for (const document of [
    ...names.map(certificate),
    ...valid("documents"),
    ...["format-4", "format-5", "boxes"].flatMap(valid),
  ])
    expect(fits(document)).toBe(true);
  expect(fits({ format: "hidden-z/1", kind: "h-matrix", M: { size: 1, entries: [[1, 1, "1e-3"]] }, d: [1] })).toBe(
    true,
  );
  expect(fits({ ...certificate("example-20"), c: undefined })).toBe(false);
  expect(fits({ ...certificate("example-14"), r: ["one", "0"] })).toBe(false);
});

test("a later leaf fits only a later format", () => {
  for (const document of valid("dependent"))
    expect([fits(document), fits({ ...document, format: "hidden-z/1" })]).toEqual([true, false]);
  for (const document of valid("cancellation"))
    expect([1, 2, 3].map((k) => fits({ ...document, format: `hidden-z/${k}` }))).toEqual([false, false, true]);
});
