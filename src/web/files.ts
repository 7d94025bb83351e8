// Files that are chosen or dropped, as the sources of a question.
import { InputError, quoted } from "../exact/input-error.js";
import { LIMITS } from "../exact/limits.js";
import type { Question, Role, Source } from "./question.js";

const LONGEST_SHOWN = 100_000;
const ROLES: Record<string, Role> = { q: "q", p: "p", lower: "lower", lb: "lower", upper: "upper", ub: "upper" };

/** By a word of the name, as in q.csv or model_ub.npy. */
function roleOf({ name }: File): Role {
  const word = name.split(/[^a-zA-Z]+/).find((each) => Object.hasOwn(ROLES, each));
  return word ? ROLES[word] : "M";
}

/** Only the box of M can show lines of text. */
async function sourceOf(file: File, role: Role): Promise<Source> {
  const { name: fileName, size } = file;
  if (size > LIMITS.bytes)
    throw new InputError(`${fileName} is past the limit of ${LIMITS.bytes.toLocaleString("en-US")} bytes`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const text = role === "M" && size <= LONGEST_SHOWN ? new TextDecoder().decode(bytes) : "\0";
  return text.includes("\0") || text.includes("\uFFFD") ? { text: "", fileName, bytes } : { text, fileName };
}

export async function sourcesOf(files: readonly File[]): Promise<Question["sources"]> {
  const roles = files.length === 1 ? (["M"] as const) : files.map(roleOf);
  if (!roles.some((role) => role === "M") || new Set(roles).size < roles.length)
    throw new InputError(
      `None of ${files.map(({ name }) => quoted(name)).join(", ")} was read. Give one file with M, and put q, p, lower or upper in the name of each other.`,
    );
  const sources = await Promise.all(files.map(async (file, k) => [roles[k], await sourceOf(file, roles[k])]));
  return Object.fromEntries(sources) as Question["sources"];
}
