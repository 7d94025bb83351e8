// The manual and the verifier's source as pages, beside the page that links to them. The build runs this.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { marked } from "marked";

const STYLE =
  ":root{color-scheme:light dark;font:16px/1.5 system-ui,sans-serif}body{max-width:54rem;margin:auto;padding:1rem}pre,table{display:block;overflow-x:auto}td,th{padding:.2rem .6rem;border-bottom:1px solid gray;text-align:left}img{max-width:100%}";

const text = (path: string): string => readFileSync(path, "utf8");
const escaped = (source: string): string => source.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const anchorOf = (heading: string): string =>
  heading
    .replace(/<[^>]*>|&#?\w+;|[^\w -]/g, "")
    .toLowerCase()
    .replaceAll(" ", "-");

function write(name: string, body: string): void {
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>hidden-z: ${name}</title><style>${STYLE}</style>`;
  const menu = '<nav><a href="index.html">Check a matrix</a> · <a href="manual.html#manual">All pages</a></nav>';
  writeFileSync(
    `dist/page/${name}.html`,
    `<!doctype html><html lang="en"><head>${head}</head><body>${menu}${body}</body></html>`,
  );
}

const pages = readdirSync("docs").flatMap((name) => /^(.*)\.md$/.exec(name)?.[1] ?? []);

/** A link to anything but a page of the manual keeps only its text, as that file is not beside it. */
function linked(_: string, target: string, label: string): string {
  const [, page = "", anchor = ""] = /^(?:(?:docs\/|\.\.\/)?([\w-]+)\.md)?(#.*)?$/.exec(target) ?? [];
  const name = page === "README" ? "manual" : page;
  return name === "manual" || pages.includes(name)
    ? `<a href="${name}.html${anchor}">${label}</a>`
    : anchor && !page
      ? `<a href="${anchor}">${label}</a>`
      : label;
}

for (const [name, path] of [["manual", "README.md"], ...pages.map((page) => [page, `docs/${page}.md`])]) {
  const html = marked
    .parse(text(path), { async: false })
    .replace(/<img [^>]*>/g, "")
    .replace(/<a href="([^"]*)">(.*?)<\/a>/gs, linked)
    .replace(
      /<(h\d)>(.*?)<\/h\d>/g,
      (_, tag: string, title: string) => `<${tag} id="${anchorOf(title)}">${title}</${tag}>`,
    );
  write(name, html);
}

const trusted = ["proof", "exact"].flatMap((folder) =>
  readdirSync(`src/${folder}`).flatMap((name) => (name.endsWith(".ts") ? `src/${folder}/${name}` : [])),
);
write(
  "source",
  `<h1>The source of the verifier</h1><p>Every yes and no rests on these files alone.</p>${trusted.map((path) => `<h2>${path}</h2><pre>${escaped(text(path))}</pre>`).join("")}`,
);
