import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const importsOf = (file) =>
  [...readFileSync(file, "utf8").matchAll(/from "(\.[^"]+)\.js"/g)].map(([, path]) =>
    join(dirname(file), `${path}.ts`),
  );

// ESLint's rule passes over an import of a type.
test("no file of src imports itself in a circle, not even for a type", () => {
  const files = readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".ts"));
  const left = new Map(files.map((name) => [join("src", name), importsOf(join("src", name))]));
  for (let count = left.size; count > 0; count--)
    for (const [file, imports] of left) if (!imports.some((other) => left.has(other))) left.delete(file);
  expect([...left.keys()]).toEqual([]);
});
