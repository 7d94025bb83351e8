import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const importsOf = (file) =>
  [...readFileSync(file, "utf8").matchAll(/from "(\.[^"]+)\.js"/g)].map(([, path]) =>
    join(dirname(file), `${path}.ts`),
  );

test.each(["src/exact", "src/proof", "src/io/pasted"])(
  "no file of %s imports itself in a circle, not even for a type",
  (folder) => {
    const left = new Set(readdirSync(folder).map((name) => join(folder, name)));
    for (let count = left.size; count > 0; count--)
      for (const file of left) if (!importsOf(file).some((other) => left.has(other))) left.delete(file);
    expect([...left]).toEqual([]);
  },
);
