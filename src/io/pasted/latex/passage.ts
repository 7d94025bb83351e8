// A passage of LaTeX, formula by formula. One that holds a matrix, or that gives M, is worked out whole or is an error.
import { InputError } from "../../../exact/input-error.js";
import { withinLimit } from "../../../exact/limits.js";
import { Matrix } from "../../../exact/matrix.js";
import type { Vector } from "../../../exact/vector.js";
import { type Ledger, numeralsIn } from "../../ledger.js";
import { type NamedArray, type Request, type TextReader, unreadable } from "../../source.js";
import { isSymbol, symbolArray } from "../../symbols.js";
import { errorAt } from "../../text.js";
import { isLatex } from "../dialects.js";
import { Parser } from "../expression.js";
import { Scanner } from "../scanner.js";
import type { Value } from "../values.js";
import { isRole, Variables } from "../variables.js";
import { withoutMargins } from "./tabular.js";
import { translateLatex } from "./tokens.js";

/** A matrix that is too wide for a page is printed in blocks of columns, named as in X_{:,1:4}. */
const BLOCK = /^(\w+)_\{:,(\d+):(\d+)\}$/;

function joinColumnBlocks(name: string, blocks: readonly NamedArray[]): NamedArray {
  const read = async (request: Request): Promise<Matrix> => {
    const columns: Vector[] = [];
    for (const block of blocks) {
      const [first, last] = BLOCK.exec(block.name)?.slice(2).map(Number) ?? [];
      const part = await block.read(request);
      const isNext = first === columns.length + 1 && last === columns.length + part.width;
      if (!isNext || part.height !== (columns[0]?.length ?? part.height))
        throw new InputError(`the block ${block.name} does not fit after column ${columns.length}`);
      columns.push(...part.transposed.toRows());
    }
    return Matrix.fromColumns(columns);
  };
  return { name, read };
}

function withBlocksJoined(arrays: readonly NamedArray[]): NamedArray[] {
  const ownerOf = ({ name }: NamedArray): string | undefined => BLOCK.exec(name)?.[1];
  const owners = new Set(arrays.flatMap((array) => ownerOf(array) ?? []));
  const wholes = [...owners].map((name) =>
    joinColumnBlocks(
      name,
      arrays.filter((array) => ownerOf(array) === name),
    ),
  );
  return [...wholes, ...arrays.filter((array) => ownerOf(array) === undefined)];
}

/** A stretch of the translated text. */
interface Span {
  readonly start: number;
  readonly text: string;
}

/** The stretches between these marks, where they stand outside all brackets. A mark of `always` also closes brackets. */
function splitOutsideBrackets({ start, text }: Span, marks: string, always = ""): Span[] {
  const spans: Span[] = [];
  let [from, depth, matrices] = [0, 0, 0];
  for (const { 0: mark, index } of text.matchAll(new RegExp(`[(){}⟦⟧${marks}${always}]`, "g"))) {
    matrices += Number(mark === "⟦") - Number(mark === "⟧");
    depth = always.includes(mark) ? 0 : Math.max(0, depth + Number("({".includes(mark)) - Number(")}".includes(mark)));
    if (depth + matrices > 0 || !`${marks}${always}`.includes(mark)) continue;
    spans.push({ start: start + from, text: text.slice(from, index) });
    from = index + 1;
  }
  return [...spans, { start: start + from, text: text.slice(from) }];
}

/** A gap ends a formula only between two that are whole. */
function formulasIn(text: string): Span[] {
  const isWhole = (piece: string): boolean => /[=≈<]/.test(piece) && !/^[-+*/^=≈<]|[-+*/^=≈<]$/.test(piece);
  return splitOutsideBrackets({ start: 0, text }, ",;:", "§").flatMap((clause) => {
    const formulas: Span[] = [];
    for (const piece of splitOutsideBrackets(clause, "¦").filter((each) => each.text !== "")) {
      const last = formulas.at(-1);
      // As in "the matrix $M$", before a display.
      const isMention = last && /^\p{L}$/u.test(last.text) && piece.start > last.start + 2;
      const isNew = !last || isMention || (isWhole(last.text) && /^[^-+*/^=≈<].*[=≈<]/.test(piece.text));
      if (isNew) formulas.push(piece);
      else
        formulas[formulas.length - 1] = {
          start: last.start,
          text: text.slice(last.start, piece.start + piece.text.length),
        };
    }
    return formulas;
  });
}

/** The name that the left side of an equation gives, unless it is an expression such as M^{-1} or 2M. */
function nameIn(left: string): string | undefined {
  const bare = left.replace(/¦/g, "").replace(/\{(\w)\}(?=$|_|\()/g, "$1");
  const isName =
    /^(?:\\(?:tilde|hat|bar|widetilde) )?(?:\p{L}|\\[a-zA-Z]+ )(?:_(?:\w|\{.*\}))?(?:\([^()]*\)|\^\{\(\w\)\})?$/u.test(
      bare,
    );
  return isName ? bare.replace(/^\\delta $/, "δ").trim() : undefined;
}

/** A formula that may give a name its value. */
interface Definition {
  readonly name: string;
  readonly formula: Span;
  /** What may be its value, in the order in which that is tried. */
  readonly sides: readonly Span[];
  readonly hasMatrix: boolean;
  state?: "open" | "done";
}

const mentionsM = (text: string): boolean => /(?<!\\[a-zA-Z]*)M/.test(text);

/** One matrix and nothing else. If it has unknowns, the next side of the equation may give its numbers. */
const isBareMatrix = ({ text }: Span): boolean => /^[({¦]*⟦[^⟦⟧]*⟧[)}¦]*$/.test(text);

class Passage {
  private readonly variables: Variables;
  private readonly definitions: Definition[] = [];
  /** Matrices inside an expression that gives no name a value, such as M^{-1} = …. */
  private readonly tangled: [isAboutM: boolean, error: InputError][] = [];
  private readonly byName = new Map<string, Definition[]>();

  constructor(
    source: string,
    private readonly origin: (offset: number) => number,
    private readonly ledger: Ledger,
  ) {
    this.variables = new Variables(source.length);
  }

  private scannerOf({ start, text }: Span): Scanner {
    const placeOf = (offset: number): string => this.ledger.placeOf(this.origin(start + offset));
    return new Scanner(text.replaceAll("¦", " "), ["LaTeX"], undefined, placeOf);
  }

  account(fate: "use" | "skip", { start, text }: Span): void {
    const lineAt = (offset: number): number => this.ledger.lineAt(this.origin(offset));
    this.ledger[fate](text, lineAt(start), lineAt(start + Math.max(0, text.length - 1)));
  }

  /** A name may be defined after it is used, as in "M = I − A, where A = …", if only once. */
  private readonly valueOf = (written: string): Value | undefined => {
    const name = written.replace("\\delta", "δ");
    const all = this.byName.get(name) ?? [];
    if (all.length === 1 && !all[0].state) this.define(all[0]);
    return this.variables.valueOf(name);
  };

  private worked(name: string, side: Span): ReturnType<Variables["evaluate"]> {
    const scanner = this.scannerOf(side);
    const found = this.variables.evaluate(name, scanner, () => {
      scanner.skipSpace();
      const value = new Parser(scanner, this.valueOf, this.variables.arithmetic).expression();
      scanner.skipSpace();
      if (!scanner.isAtEnd) throw scanner.unexpected("the end of the formula");
      return value;
    });
    const bare = side.text.replace(/[{}¦]/g, "");
    const isAbbreviated = bare.length < 30 && isSymbol(bare) && found.sources.size === 0;
    return isAbbreviated ? { ...found, arrays: [symbolArray(name, bare)] } : found;
  }

  private define(definition: Definition): void {
    const { name, formula, sides, hasMatrix } = definition;
    const { variables } = this;
    definition.state = "open";
    let [side, found] = [sides[0], this.worked(name, sides[0])];
    for (const next of sides.slice(1)) {
      if (!(found.value instanceof InputError) || (hasMatrix && !isBareMatrix(side))) break;
      const other = this.worked(name, next);
      if (!(other.value instanceof InputError)) [side, found] = [next, other];
    }
    definition.state = "done";
    const isUnknown = found.value instanceof InputError && found.arrays[0].symbol === undefined;
    const isData = !isUnknown || hasMatrix || isRole(name) || /\d,/.test(formula.text);
    const end = side.start + side.text.length;
    const rest = { start: end, text: formula.text.slice(end - formula.start) };
    this.account(isData ? "use" : "skip", side);
    for (const other of [{ ...formula, text: formula.text.slice(0, side.start - formula.start) }, rest])
      if (numeralsIn(other.text) > 0) this.account(other.text === `${name}=` ? "use" : "skip", other);
    // A name that is given twice is listed twice, which is an error if it is needed. Its later value counts from here on.
    if (variables.has(name)) variables.add(variables.listed.filter((array) => array.name === name).slice(0, 1));
    variables.set(name, isData ? found.arrays : [], found.value, found.sources);
  }

  take(formula: Span): void {
    const inside = { start: formula.start + 1, text: formula.text.slice(1, -1) };
    if (/^\{\p{L}=.*\}$/u.test(formula.text)) return this.take(inside);
    const [claim, ...others] = splitOutsideBrackets(formula, "<");
    const [left, ...rest] = splitOutsideBrackets(claim, "=≈");
    const hasMatrix = formula.text.includes("⟦");
    // What a formula in other letters equals is a matrix without a name. One in the problem's own, such as 2M, is not M.
    const isCaption = hasMatrix && !/⟦|(?<!\\[a-zA-Z]*)[MqXYlu]/.test(left.text);
    const given = rest.length > 0 ? (nameIn(left.text) ?? (isCaption ? "" : undefined)) : "";
    const name = given && claim.text.includes("≈") ? `${given}≈` : given;
    const changesM =
      (name === "M" && rest.some(({ text }) => mentionsM(text)) && !hasMatrix) || /^M_\{?\d,?\d\}?$/.test(name ?? "");
    const isTangled = name === undefined || others.some(({ text }) => text.includes("⟦"));
    if (!changesM && !isTangled && (name !== "" || hasMatrix)) {
      const sides = (rest.length > 0 ? rest : [left]).filter(({ text }) => !hasMatrix || text.includes("⟦"));
      return void this.definitions.push({ name, formula, sides: sides.length > 0 ? sides : rest, hasMatrix });
    }
    this.account("skip", formula);
    const refusal = (message: string): InputError => this.scannerOf(formula).error(message);
    if (changesM) this.variables.add([unreadable("M", refusal("this formula changes M"))]);
    else if (hasMatrix)
      this.tangled.push([mentionsM(left.text), refusal("this matrix is part of an expression that cannot be read")]);
  }

  /** Where a name is written out, a formula for it in other letters is only a remark. */
  all(): NamedArray[] {
    const isWrittenOut = ({ hasMatrix, sides }: Definition): boolean =>
      hasMatrix ||
      sides.some(({ text }) => !/\p{L}/u.test(text.replace(/\\frac/g, "")) || isSymbol(text.replace(/[{}¦]/g, "")));
    const written = new Set(this.definitions.filter(isWrittenOut).map(({ name }) => name));
    const counting = this.definitions.filter((each) => isWrittenOut(each) || !written.has(each.name));
    for (const { formula } of this.definitions.filter((each) => !isWrittenOut(each) && written.has(each.name)))
      this.account("skip", formula);
    for (const each of counting) this.byName.set(each.name, [...(this.byName.get(each.name) ?? []), each]);
    withinLimit("variables", counting.length);
    for (const each of counting) if (!each.state) this.define(each);
    const arrays = withBlocksJoined(this.variables.listed);
    const hasM = arrays.some(({ name }) => name === "M");
    const first = hasM ? undefined : this.tangled.find(([isAboutM]) => isAboutM);
    return [...arrays, ...this.tangled.map((each) => unreadable(each === first ? "M" : "", each[1]))];
  }
}

export const latex: TextReader = (source, _, ledger) => {
  if (!isLatex(source)) return undefined;
  const { text, origin } = translateLatex(withoutMargins(source, ledger), ledger);
  const passage = new Passage(source, origin, ledger);
  for (const formula of formulasIn(text)) passage.take(formula);
  for (const { index } of text.matchAll(/§/g))
    if (/\p{L}/u.test(source[origin(index)])) passage.account("skip", { start: index, text: "" });
  const arrays = passage.all();
  if (arrays.length === 0)
    throw errorAt(
      source,
      source.indexOf("\\"),
      "this LaTeX has no matrix that can be read, such as a pmatrix or an array",
    );
  return arrays;
};
