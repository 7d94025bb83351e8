// What a library makes of an input, in a form that can be kept and compared.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export type Read = (content: Uint8Array | string, options: { fileName?: string }) => Promise<{ problem: object }>;

export interface Input {
  readonly name: string;
  readonly content: Uint8Array | string;
  readonly fileName?: string;
}

export const digest = (content: Uint8Array | string): string =>
  createHash("sha256").update(content).digest("hex").slice(0, 12);

const PARTS = ["M", "q", "X", "Y", "r", "s", "c", "d", "z", "lower", "upper"];

/** A digest for each part that is read; undefined if the input is refused. */
export async function readingOf(read: Read, { content, fileName }: Input): Promise<Record<string, string> | undefined> {
  const found = await read(content, { fileName }).catch((error: Error) => {
    if (error.name !== "InputError") throw error;
  });
  const parts = found && Object.entries(found.problem).filter(([name]) => PARTS.includes(name));
  return parts ? Object.fromEntries(parts.map(([name, value]) => [name, digest(JSON.stringify(value))])) : undefined;
}

/** Every fixture and certificate of a project. */
export const filesIn = (root: string): Input[] =>
  ["test/fixtures", "certificates"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => ({ name, fileName: name, content: readFileSync(join(parentPath, name)) })),
  );

/** The literals, files and code spans of a project's manual. */
export function manualIn(root: string): Input[] {
  const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)].filter((name) =>
    name.endsWith(".md"),
  );
  const text = pages.map((page) => readFileSync(join(root, page), "utf8")).join("\n");
  const patterns = [
    /<!-- file: \S+ -->\s+```\w+\n(.*?)```/gs,
    /hidden-z \w+ "([^"]+)"/g,
    /hidden-z \w+ '([^']+)'/g,
    /(?<!`)`([^`\n]*\d[^`\n]*[\])}])`/g,
  ];
  const texts = patterns.flatMap((pattern) => [...text.matchAll(pattern)].map(([, content]) => content));
  return [...new Set(texts)].map((content) => ({ name: content, content }));
}

/** The lines of the paper's text that hold a matrix. */
export const passagesIn = (paper: string): Input[] =>
  readFileSync(paper, "utf8")
    .split("\n")
    .flatMap((content, k) => (content.includes("\\begin{array}") ? [{ name: `line ${k + 1}`, content }] : []));

/** What a release read. Only the manual's inputs are kept whole; the others are found again by their digest. */
export interface Reading {
  readonly source: "file" | "manual" | "paper";
  readonly name: string;
  readonly input: string;
  readonly parts: Record<string, string>;
}

export const readingsOf = (release: string, source: Reading["source"]): Reading[] =>
  readFileSync(`test/release/${release}/readings.jsonl`, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line) as Reading)
    .filter((reading) => reading.source === source);
