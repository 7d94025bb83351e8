import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { verify } from "../../src/proof/index.js";
import { cases } from "../support.js";

test("each known document gets its verdict, and each valid one fits the schema under hidden-z/3 alone", () => {
  const fits = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(readFileSync("docs/schema.json", "utf8")));
  for (const document of cases("cancellation")) {
    expect([document.name, verify(document).verdict]).toEqual([document.name, document.expected.verify]);
    if (document.expected.verify === "valid")
      expect([1, 2, 3].map((k) => fits({ ...document, format: `hidden-z/${k}` }))).toEqual([false, false, true]);
  }
});
