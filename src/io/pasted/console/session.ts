// A stretch of a console: what was typed at its prompts, and the arrays that it printed.
import { type Line, linesOf } from "../../json.js";
import type { Ledger } from "../../ledger.js";
import { type NamedArray, type TextReader, unreadable } from "../../source.js";
import { Script } from "../statements.js";
import { hasRemark, printedArray, startsArray } from "./printed-array.js";

const PROMPT =
  /^(?:>>|>|julia>|octave:\d+>)\s*(?:(?:print|disp|display)\()?([\p{L}_][\w.]*(?=\)?\s*(?:$|=(?!=)|<-)))?/u;
const HEADING = /^\s*(?:([\p{L}_][\w.]*) =|\$([\w.$]+))\s*$/u;
const SCALAR = /^\s*([\p{L}_][\w.]*) = ([-+.\w]+)\s*$/u;
const COMMENT = /^\s*[#%]/;

const isCode = (line: Line): boolean =>
  /^\s*(?:[[{(]|[\w.]+\()/.test(line.text) && !startsArray(line) && !/^\s*\[\]/.test(line.text);

/** The number of the line on which the first array starts, if only words stand before it and it is no code. */
function firstPrintIn(text: string): number | undefined {
  const head = linesOf(text.slice(0, 10_000)).filter(
    (line) => ![PROMPT, SCALAR, COMMENT].some((kind) => kind.test(line.text)),
  );
  const first = head.findIndex((line) => HEADING.test(line.text) || startsArray(line));
  if (first < 0 || !head.slice(0, first).every((line) => /^\s*\p{L}[^=[\]]*$/u.test(line.text))) return undefined;
  const opening = head.slice(first, first + (HEADING.test(head[first].text) ? 2 : 1));
  return opening.some(isCode) ? undefined : head[first].number;
}

/** What follows one prompt. */
interface Turn {
  /** The variable that the command names, or "". */
  readonly name: string;
  readonly isAssignment: boolean;
  readonly printedNames: Set<string>;
  /** The lines of the array that is being printed. */
  open?: Line[];
}

class ConsoleSession {
  private readonly program: Script;
  /** The lines of each print, by the array that stands in for it among the variables. */
  private readonly prints = new Map<NamedArray["read"], Line[]>();
  private readonly echoes: Line[][] = [];
  private turn: Turn = { name: "", isAssignment: false, printedNames: new Set() };

  constructor(
    text: string,
    fileName: string | undefined,
    private readonly ledger: Ledger,
  ) {
    this.program = new Script(text, fileName, ledger, true);
  }

  /** Begins the print of a variable, and returns the list that takes its lines. */
  private beginPrint(name: string): Line[] {
    const { variables } = this.program;
    const { turn } = this;
    const lines: Line[] = [];
    // What was just typed has more digits than its echo. Any later print shows what the variable has become.
    if (turn.isAssignment && name === turn.name && variables.isReadable(name)) {
      this.echoes.push(lines);
      return lines;
    }
    const standIn = unreadable(name, "the array is empty");
    this.prints.set(standIn.read, lines);
    if (turn.printedNames.has(name)) variables.add([standIn]);
    else variables.set(name, [standIn]);
    turn.printedNames.add(name);
    return lines;
  }

  private takeCommand(line: Line, name: string, offset: number): void {
    this.turn = { name, isAssignment: /=|<-/.test(line.text), printedNames: new Set() };
    this.program.scanner.offset = offset;
    this.program.line();
  }

  private takeScalar(line: Line, [, name, value]: RegExpExecArray): void {
    this.ledger.use(name, line.number);
    this.beginPrint(name).push({ ...line, text: value });
    this.turn.open = undefined;
  }

  private takePrint(line: Line): void {
    const { turn } = this;
    const heading = HEADING.exec(line.text);
    const name = heading ? (heading[1] ?? heading[2].replaceAll("$", ".")) : turn.name;
    const nameOfAns = turn.isAssignment ? "" : turn.name;
    if (heading || !turn.open) turn.open = this.beginPrint(name === "ans" ? nameOfAns : name);
    if (heading) this.ledger.use(line.text, line.number);
    else turn.open.push(line);
  }

  take(line: Line, offset: number, isBeforePrints: boolean): void {
    // A command may have run over several lines.
    if (offset < this.program.scanner.offset) return;
    const [prompt, scalar] = [PROMPT.exec(line.text), SCALAR.exec(line.text)];
    if (COMMENT.test(line.text)) this.ledger.comment(line.text, offset);
    else if (prompt) this.takeCommand(line, prompt[1] ?? "", offset);
    else if (scalar) this.takeScalar(line, scalar);
    else if (isBeforePrints) this.ledger.prose(line.text, line.number);
    else this.takePrint(line);
  }

  /** A print is read strictly, or as a table with a ledger of its own. One that a later print replaced is skipped. */
  finish(): NamedArray[] {
    const { prints, ledger } = this;
    const { listed } = this.program.variables;
    const kept = new Set(listed.map(({ read }) => prints.get(read)));
    for (const lines of [...this.echoes, ...prints.values()])
      for (const line of lines) ledger[kept.has(lines) && !hasRemark(line) ? "use" : "skip"](line.text, line.number);
    return listed.map((array) =>
      prints.has(array.read) ? printedArray(array.name, prints.get(array.read) ?? []) : array,
    );
  }
}

export const consoleSession: TextReader = (text, { range, fileName }, ledger) => {
  const firstPrint = range === undefined ? firstPrintIn(text) : undefined;
  if (firstPrint === undefined) return undefined;
  const session = new ConsoleSession(text, fileName, ledger);
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  for (const line of linesOf(text)) session.take(line, starts[line.number - 1], line.number < firstPrint);
  return session.finish();
};
