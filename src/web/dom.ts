// Elements are built from nodes and strings, never from markup, so text from a file or a link stays text.

export type Child = Node | string | false | undefined;

export function element<K extends keyof HTMLElementTagNameMap>(
  name: K,
  attributes: Record<string, string | undefined> = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const node = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) if (value !== undefined) node.setAttribute(key, value);
  node.append(...children.filter((child): child is Node | string => Boolean(child)));
  return node;
}

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  const node = document.getElementById(id);
  if (!node) throw new Error(`the page has no #${id}`);
  return node as T;
}

export function button(text: string, action: () => void): HTMLButtonElement {
  const node = element("button", { type: "button" }, text);
  node.addEventListener("click", action);
  return node;
}

/** As an image, an SVG can run nothing. */
export function image(svg: string, description: string): HTMLElement {
  return element("img", { class: "picture", src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: description });
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Where the clipboard is closed to the page, the text is shown selected instead. */
export async function copy(text: string, what: string, beside: HTMLElement): Promise<void> {
  beside.parentElement?.querySelector(".copied")?.remove();
  try {
    await navigator.clipboard.writeText(text);
    beside.parentElement?.append(element("span", { class: "copied", role: "status" }, `${what} copied.`));
  } catch {
    const area = element("textarea", { class: "copied", readonly: "", "aria-label": what }, text);
    beside.parentElement?.append(area);
    area.select();
  }
}
