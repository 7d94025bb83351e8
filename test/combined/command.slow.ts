import { writeFileSync } from "node:fs";
import fc from "fast-check";
import { forAll } from "../core.js";
import { run, scratch } from "../support.js";
import { expectRight, problems, requests, withPart } from "./cases.js";
import { transposed } from "./oracle.js";

const path = scratch();
const WORDS = {
  "hidden-z": /(?:is|then) hidden Z/,
  "not-hidden-z": /(?<!Proof that \$?M\$? )is not hidden Z/,
  found: /Found:/,
  none: /None:/,
  valid: /Valid:|Repaired:/,
  invalid: /Invalid:/,
  solved: /Solved exactly/,
  approximate: /Approximate:/,
  infeasible: /Infeasible:/,
  unsolvable: /Unsolvable:/,
  undecided: /Undecided:/,
};

test("the command agrees with brute force, alone and in a batch, transposed or not, in every format", () =>
  forAll(
    fc.tuple(
      fc.array(problems, { minLength: 1, maxLength: 12, size: "max" }),
      requests,
      fc.boolean(),
      fc.boolean(),
      fc.constantFrom("text", "latex", "matlab", "python"),
    ),
    ([drawn, [command, options, part], isSingle, isTransposed, format]) => {
      const inputs = drawn.slice(0, isSingle ? 1 : undefined).map((problem) => withPart(problem, part));
      const file = path(isSingle ? "one.json" : "many.jsonl");
      const stored = inputs.map((input) => (isTransposed ? { ...input, M: transposed(input.M) } : input));
      writeFileSync(file, stored.map((input) => JSON.stringify(input)).join("\n"));
      const flags = Object.entries(options).map(([name, value]) =>
        value === true ? `--${name}` : `--${name}=${value}`,
      );
      const args = [command, file, ...flags, ...(isTransposed ? ["--transpose"] : [])];
      const json = run([...args, "--json"]);
      const results = json.stdout ? json.lines : [{ verdict: "error", error: json.stderr }];
      expect(results).toHaveLength(inputs.length);
      results.forEach((result, k) => expectRight(command, result, inputs[k], options));
      if (command === "compare") return;

      const shown = run([...args, "--format", format]);
      expect(shown.status).toBe(json.status);
      const anyVerdict = new RegExp(
        Object.values(WORDS)
          .map(({ source }) => source)
          .join("|"),
      );
      const headlines = shown.stdout
        .split("\n")
        .flatMap((line) =>
          /^None|^\$M\$ is not hidden Z\. \w/.test(line) && format !== "latex" ? [] : (anyVerdict.exec(line) ?? []),
        );
      const verdicts = headlines.map((line) => Object.keys(WORDS).find((verdict) => WORDS[verdict].test(line)));
      // A `none` may go on to say that M is not hidden Z.
      const said = command === "search" ? verdicts.filter((verdict) => !verdict.endsWith("hidden-z")) : verdicts;
      const expected = results.map(({ verdict }) => verdict).filter((verdict) => verdict !== "error");
      expect(said).toEqual(expected);
    },
    80,
  ));
