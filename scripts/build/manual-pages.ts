// The manual, the files that it links to and the verifier's source as pages, beside the page. The build runs this.
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { marked } from "marked";

const STYLE =
  ":root{color-scheme:light dark;font:16px/1.5 system-ui,sans-serif}body{max-width:54rem;margin:auto;padding:1rem}pre,table{display:block;overflow-x:auto}td,th{padding:.2rem .6rem;border-bottom:1px solid gray;text-align:left}img{max-width:100%;background:white}";
const PICTURE_TYPES: Partial<Record<string, string>> = { ".png": "image/png", ".svg": "image/svg+xml" };

const text = (path: string): string => readFileSync(path, "utf8");
const escaped = (source: string): string => source.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const anchorOf = (heading: string): string =>
  heading
    .replace(/<[^>]*>|&#?\w+;|[^\w -]/g, "")
    .toLowerCase()
    .replaceAll(" ", "-");

function write(name: string, body: string): void {
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,"><title>hidden-z: ${name}</title><style>${STYLE}</style>`;
  const menu = '<nav><a href="index.html">Check a matrix</a> · <a href="manual.html#manual">All pages</a></nav>';
  writeFileSync(
    `dist/page/${name}.html`,
    `<!doctype html><html lang="en"><head>${head}</head><body>${menu}${body}</body></html>`,
  );
}

/** A file inside the page that shows it, so that only pages need to be served. */
const dataUrl = (path: string): string =>
  `data:${PICTURE_TYPES[posix.extname(path)] ?? "text/plain"};base64,${readFileSync(path, "base64")}`;

const nameOf = (path: string): string =>
  path === "README.md" ? "manual" : (/^docs\/([\w-]+)\.md$/.exec(path)?.[1] ?? `file-${path.replace(/\W/g, "-")}`);

/** The paths that get a page. A link adds its target. */
const wanted = new Set(["README.md"]);

function linkTo(path: string): string {
  wanted.add(path);
  return `${nameOf(path)}.html`;
}

function fromMarkdown(path: string): string {
  const resolved = (target: string): string => posix.join(posix.dirname(path), target).replace(/\/$/, "");
  return marked
    .parse(text(path), { async: false })
    .replace(/(?<=<img src=")[^":]+(?=")/g, (target) => dataUrl(resolved(target)))
    .replace(/(?<=<a href=")[^":#]+(?=["#])/g, (target) => linkTo(resolved(target)))
    .replace(
      /<(h\d)>(.*?)<\/h\d>/g,
      (_, tag: string, title: string) => `<${tag} id="${anchorOf(title)}">${title}</${tag}>`,
    );
}

function bodyFor(path: string): string {
  if (path.endsWith(".md")) return fromMarkdown(path);
  if (statSync(path).isDirectory()) {
    const items = readdirSync(path).map((name) => `<li><a href="${linkTo(`${path}/${name}`)}">${name}</a></li>`);
    return `<h1>${path}</h1><ul>${items.join("")}</ul>`;
  }
  const content = PICTURE_TYPES[posix.extname(path)]
    ? `<img src="${dataUrl(path)}" alt="">`
    : `<pre>${escaped(text(path))}</pre>`;
  return `<h1>${path}</h1><p><a download="${posix.basename(path)}" href="${dataUrl(path)}">Download</a></p>${content}`;
}

for (const path of wanted) write(nameOf(path), bodyFor(path));

const trusted = ["proof", "exact"].flatMap((folder) =>
  readdirSync(`src/${folder}`).flatMap((name) => (name.endsWith(".ts") ? `src/${folder}/${name}` : [])),
);
write(
  "source",
  `<h1>The source of the verifier</h1><p>Every yes and no rests on these files alone.</p>${trusted.map((path) => `<h2>${path}</h2><pre>${escaped(text(path))}</pre>`).join("")}`,
);
