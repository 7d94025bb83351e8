/** JSON with one row of a matrix, or one vector, to a line. */
function laidOut(value: unknown, indent: string): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  if (!Array.isArray(value)) {
    const fields = Object.entries(value).filter(([, entry]) => entry !== undefined);
    return `{\n${fields.map(([key, entry]) => `${inner}${JSON.stringify(key)}: ${laidOut(entry, inner)}`).join(",\n")}\n${indent}}`;
  }
  if (typeof value[0] !== "object") return `[${value.map((entry) => JSON.stringify(entry)).join(", ")}]`;
  return `[\n${value.map((entry) => inner + laidOut(entry, inner)).join(",\n")}\n${indent}]`;
}

export const documentText = (document: object): string => `${laidOut(document, "")}\n`;
