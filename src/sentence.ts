// What results say to people. Words and mathematics are kept apart, so that no format has to guess which is which.

export interface Piece {
  readonly text: string;
  readonly isMath: boolean;
}

export class Sentence {
  constructor(readonly pieces: readonly Piece[]) {}

  toString(): string {
    return this.pieces.map(({ text }) => text).join("");
  }
}

/** In the template, mathematics stands between dollar signs. What is put into it is never searched for one. */
export function say(literals: readonly string[], ...values: readonly (string | number | Sentence)[]): Sentence {
  const pieces: Piece[] = [];
  let isMath = false;
  const append = (piece: Piece): void => {
    const before = pieces.at(-1)?.isMath === piece.isMath ? pieces.pop()?.text : "";
    pieces.push({ ...piece, text: before + piece.text });
  };
  for (const [k, literal] of literals.entries()) {
    for (const [marks, text] of literal.split("$").entries()) {
      if (marks > 0) isMath = !isMath;
      append({ text, isMath });
    }
    const value = values.at(k) ?? "";
    for (const piece of value instanceof Sentence ? value.pieces : [{ text: String(value), isMath }]) append(piece);
  }
  return new Sentence(pieces.filter(({ text }) => text !== ""));
}

/** Another way to ask. The command words it as a flag, and the page as a button. */
export interface Advice {
  readonly option: string;
  readonly value?: string;
  /** What it does, as the rest of a sentence that starts with the option. */
  readonly effect: string;
}

export interface Remark {
  /** Remarks on one matter share a key, which names their column in CSV and their variable in code. */
  readonly key: string;
  /** A caveat changes what the headline means, and no format may leave it out. */
  readonly level: "caveat" | "detail";
  readonly sentence: Sentence;
  readonly advice?: readonly Advice[];
}

const remarkAt =
  (level: Remark["level"]) =>
  (key: string, sentence: Sentence, ...advice: Advice[]): Remark => ({ key, level, sentence, advice });

export const [caveat, detail] = [remarkAt("caveat"), remarkAt("detail")];

/** `allP` is `all-p`, and `X` stays as it is. */
export const flagName = (option: string): string =>
  option.replace(/(?<=[a-z])[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** The sentence with its advice, for someone at a command line. */
export function withFlags({ sentence, advice = [] }: Pick<Remark, "sentence" | "advice">): string {
  const clauses = advice.map(
    ({ option, value, effect }) => `--${flagName(option)}${value ? ` ${value}` : ""} ${effect}`,
  );
  return clauses.length === 0 ? String(sentence) : `${sentence} ${clauses.join("; ")}.`;
}

/** A field of a result that holds remarks. In plain data it is one string. */
export class Remarks {
  constructor(readonly list: readonly Remark[]) {}

  toString(): string {
    return this.list.map(withFlags).join(" ");
  }
}
