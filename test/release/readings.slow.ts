// An input that a release read is still read, and means the same.
import { readdirSync } from "node:fs";
import { digest, filesIn, readingOf, readingsOf } from "../../scripts/release/readings.js";
import { read } from "../../src/index.js";

const files = new Map(filesIn(".").map((input) => [digest(input.content), input]));

describe.each(readdirSync("test/release").filter((name) => !name.includes(".")))("release %s", (release) => {
  test.each(readingsOf(release, "file"))("the file $name", async ({ name, input, parts }) =>
    expect(await readingOf(read, { content: files.get(input).content, fileName: name })).toMatchObject(parts),
  );

  test.each(readingsOf(release, "manual"))("the manual's $name", async ({ name, parts }) =>
    expect(await readingOf(read, { content: name })).toMatchObject(parts),
  );
});
