import { InputError, quoted } from "../../exact/input-error.js";
import { withinLimit } from "../../exact/limits.js";
import { type Matrix, MatrixBuilder } from "../../exact/matrix.js";
import { accountForTokens } from "../ledger.js";
import { COMPLEX, pushNumeral } from "../numeral.js";
import { oneUnnamedArray, type TextReader } from "../source.js";
import { Tokens } from "../text.js";

function readBanner(banner: string): { coordinate: boolean; pattern: boolean; symmetry: string } {
  const [object, format, field, symmetry = "general"] = banner.trim().toLowerCase().split(/\s+/);
  if (field === "complex") throw new InputError(`line 1: ${COMPLEX}`);
  const words: [string | undefined, string[]][] = [
    [object, ["matrix"]],
    [format, ["coordinate", "array"]],
    [field, ["real", "double", "integer", "unsigned-integer", ...(format === "coordinate" ? ["pattern"] : [])]],
    [symmetry, ["general", "symmetric", "skew-symmetric", "hermitian"]],
  ];
  const wrong = words.find(([word, allowed]) => !allowed.includes(word ?? ""));
  if (wrong)
    throw new InputError(
      `line 1: the Matrix Market header has ${quoted(wrong[0] ?? "")} where it should have ${wrong[1].join(" or ")}`,
    );
  return { coordinate: format === "coordinate", pattern: field === "pattern", symmetry };
}

function read(text: string, banner: string, start: number): Matrix {
  const { coordinate, pattern, symmetry } = readBanner(banner);
  const tokens = new Tokens(text, start, "%");
  const [height, width] = [tokens.size("the number of rows", "rows"), tokens.size("the number of columns", "rows")];
  if (symmetry !== "general" && height !== width)
    throw tokens.error(`a ${symmetry} matrix must be square, but this one is ${height} × ${width}`);
  const isSkew = symmetry === "skew-symmetric";
  const builder = new MatrixBuilder(height, width);
  const put = (i: number, j: number): void => {
    const values = builder.at(i, j);
    const sign = pattern ? pushNumeral(values, "1") : tokens.next("a value", (token) => pushNumeral(values, token));
    if (isSkew && i === j && sign !== 0) throw tokens.error("a skew-symmetric matrix has zeros on its diagonal");
    if (symmetry !== "general" && i !== j) builder.at(j, i).pushFrom(values, values.length - 1, isSkew ? -1 : 1);
  };
  if (coordinate) {
    for (let left = tokens.size("the number of entries", "entries"); left > 0; left--) {
      put(tokens.whole("a row number", 1, height) - 1, tokens.whole("a column number", 1, width) - 1);
    }
  } else {
    withinLimit("entries", height * width);
    for (let j = 0; j < width; j++) {
      for (let i = symmetry === "general" ? 0 : j + Number(isSkew); i < height; i++) put(i, j);
    }
  }
  if (!tokens.isAtEnd()) throw tokens.error("there are more entries than the header announces");
  return builder.build();
}

export const matrixMarket: TextReader = (text, _, ledger) => {
  const match = /^\s*%%?MatrixMarket(.*)/i.exec(text);
  if (!match) return undefined;
  accountForTokens(text, /%.*/g, ledger);
  return oneUnnamedArray(() => read(text, match[1], match[0].length));
};
