import { readFileSync } from "node:fs";
import yargs, { type Argv } from "yargs";
import { InputError, quoted } from "../exact/input-error.js";
import { isSymbol } from "../io/symbols.js";
import { COPIED } from "../tolerances.js";
import { isLiteral } from "./files.js";
import { Arguments, type CommandHelp, COMMANDS, type CommandWord } from "./flags.js";
import { warn } from "./terminal.js";

const FILES = 'FILE is a file in any format we read, - for standard input, or a literal such as "[1 1; -2 -3]".';
const EXITS = "Exit codes: 0 yes, 1 no, 2 bad input, 3 undecided, 70 a fault of ours.";

function declare(parser: Argv, { usage, summary, flags, examples, epilog }: CommandHelp): Argv {
  parser
    .usage(`hidden-z ${usage} [options]\n\n${summary}.${usage.includes("FILE") ? `\n${FILES}` : ""}`)
    .epilog(epilog ? `${epilog}\n\n${EXITS}` : EXITS)
    .group([], "Options:");
  for (const [name, flag] of Object.entries(flags))
    parser.option(name, { ...flag, ...(flag.type === "toggle" ? { type: "boolean" } : { type: "string", nargs: 1 }) });
  for (const example of examples) parser.example(`hidden-z ${example}`, "");
  return parser;
}

function version(): string {
  return (JSON.parse(readFileSync(`${import.meta.dirname}/../../package.json`, "utf8")) as { version: string }).version;
}

/** Undefined once the help or the version has been printed. */
export function parse(line: readonly string[]): Arguments | undefined {
  const command: CommandHelp | undefined = Object.hasOwn(COMMANDS, line[0])
    ? COMMANDS[line[0] as CommandWord]
    : undefined;
  const words = unambiguous(withTolerance(line), command);
  const parser = yargs(words)
    .scriptName("hidden-z")
    .locale("en")
    .usage(
      "hidden-z COMMAND [options]\n\nIs this matrix hidden Z, so that its LCPs are linear programs? With a proof either way.",
    )
    .parserConfiguration({
      "parse-positional-numbers": false,
      "camel-case-expansion": false,
      "duplicate-arguments-array": false,
      "dot-notation": false,
      "nargs-eats-options": true,
    })
    .example(`hidden-z ${COMMANDS.check.examples[0]}`, "")
    .epilog("hidden-z COMMAND --help lists that command's options.")
    .version(version())
    .alias("help", "h")
    .wrap(Math.min(100, process.stdout.columns || 100))
    .strictOptions()
    .exitProcess(false)
    .fail((message) => {
      throw new InputError(`${message.replace(/\s+/g, " ")} (see --help)`);
    });
  // yargs lays out the help of each command that it runs, which takes longer than a small check.
  const isPlain = command && !words.some((word) => /^(?:-h|--help|help)$/.test(word));
  if (isPlain) declare(parser, command);
  for (const [name, command] of isPlain ? [] : Object.entries(COMMANDS))
    parser.command(name, command.summary, (inner) => declare(inner, command));
  const flags = parser.parseSync();
  if (flags.help || flags.version || words.at(-1) === "help") return undefined;
  const [name, ...files] = flags._.map((word) => String(word).replace(SHIELD, ""));
  if (name === undefined || !Object.hasOwn(COMMANDS, name)) {
    throw new InputError(
      `${name === undefined ? "a command is needed" : `${quoted(name)} is not a command`}: one of ${Object.keys(COMMANDS).join(", ")} (see --help)`,
    );
  }
  requireValues(COMMANDS[name as CommandWord], words, flags);
  warnOfRepeats(words);
  return new Arguments(name as CommandWord, files, flags);
}

/** Put before a literal that begins with a minus sign. No argument can hold this character. */
const SHIELD = "\0";

/** yargs would take the value `help` for its command, and a negated matrix for a row of flags. */
function unambiguous(words: readonly string[], command: CommandHelp | undefined): string[] {
  const takesValue = (word = ""): boolean =>
    word.startsWith("--") && (command?.flags[word.slice(2)]?.type ?? "toggle") !== "toggle";
  const result: string[] = [];
  for (const word of words) {
    const isValue = takesValue(result.at(-1));
    if (isValue && /^(?:help|-h)$/.test(word)) result.push(`${result.pop()}=${word}`);
    else result.push(!isValue && /^-(?!-|\w=)/.test(word) && isLiteral(word) && !isSymbol(word) ? SHIELD + word : word);
  }
  return result;
}

function warnOfRepeats(words: readonly string[]): void {
  const names = words.flatMap((word) => /^--(?:no-)?([\w-]+)/.exec(word)?.[1] ?? []);
  for (const name of new Set(names.filter((each, k) => names.indexOf(each) < k)))
    warn(`--${name} is given more than once; only the last counts`);
}

/** yargs would take `--no-out` for false, `--json=1` for false too, and the next flag for a missing value. */
function requireValues({ flags }: CommandHelp, words: readonly string[], given: Record<string, unknown>): void {
  for (const [name, { type }] of Object.entries(flags)) {
    const value = given[name];
    if (type !== "toggle" && value !== undefined && (typeof value !== "string" || value.startsWith("--")))
      throw new InputError(`--${name} needs a value (see --help)`);
    if (type === "toggle" && words.some((word) => word.startsWith(`--${name}=`) && !/=(true|false)$/.test(word)))
      throw new InputError(`--${name} takes no value (see --help)`);
  }
}

/** `verify --tolerance` needs no value, so a file name after it is not taken for one. */
function withTolerance(words: readonly string[]): readonly string[] {
  const at = words[0] === "verify" ? words.indexOf("--tolerance") : -1;
  return at < 0 || /^[-+]?\.?\d[-+\d./eE]*$/.test(words[at + 1] ?? "")
    ? words
    : words.toSpliced(at + 1, 0, String(COPIED));
}
