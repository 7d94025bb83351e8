import { printable } from "./wording.js";

type Attributes = Record<string, string | number | undefined>;

/** Blue and orange stay apart for most colour-blind readers; shapes and dashes carry the meaning anyway. */
export const INK = {
  text: "#1b1f24",
  faint: "#c8ced6",
  muted: "#59636e",
  blue: "#0b62a4",
  paleBlue: "#dcebf7",
  paleGrey: "#eceef1",
  orange: "#b8480a",
  green: "#1a7548",
};

export const escapeXml = (text: string): string =>
  printable(text).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);

export function tag(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${typeof value === "number" ? Number(value.toFixed(2)) : escapeXml(value)}"`,
  );
  return `<${name}${written.join("")}${children.length > 0 ? `>${children.join("")}</${name}>` : "/>"}`;
}

export const label = (x: number, y: number, text: string, attributes: Attributes = {}): string =>
  tag("text", { x, y, ...attributes }, escapeXml(text));

export function picture(width: number, height: number, title: string, body: readonly string[]): string {
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    viewBox: `0 0 ${width} ${height}`,
    width,
    height,
    role: "img",
    "font-family": "system-ui, sans-serif",
    "font-size": 13,
    fill: INK.text,
  };
  return `${tag("svg", root, tag("title", {}, escapeXml(title)), tag("rect", { width, height, fill: "white" }), body.join("\n"))}\n`;
}
