// Which languages a paste can be in. What differs between those that remain is refused.
const MARKS = [
  [/\.r$/i, /<-|%\*%|\b(?:c|cbind|rbind|library|structure)\(|(?<!\.)\bmatrix\(\s*(?:[-\d]|data)/, ["R"]],
  [/\.py$/i, /\b(?:np|numpy|sp|sympy|torch)\.|\bimport |\b(?:array|tensor|Fraction)\(|^>>>|["']\s*:/m, ["Python"]],
  [/\.jl$/i, /^julia>|^using \w+$|\b(?:Float|Int)\d*\[/m, ["Julia"]],
  [/\.(?:cpp|cc|hpp|h)$/i, /\w\s*<<|Eigen::/, ["C++"]],
  [/\.(?:nb|wl)$/i, /\{\s*\{/, ["Mathematica"]],
  [/\.m$/i, /(?!)/, ["MATLAB", "Mathematica"]],
  [/(?!)/, /^(?:>> |octave:)|^(?:clear|clc|format)\b|(?:^|;)[ \t]*%/m, ["MATLAB"]],
  [/(?!)/, /\[[^[\]]{0,2000}?(?:;|\d[ \t]+[\d.])/, ["MATLAB", "Julia"]],
] as const;

export type Language = (typeof MARKS)[number][2][number] | "LaTeX";

const ALL = [...new Set(MARKS.flatMap(([, , languages]) => languages))];

/** Marks that contradict each other, as in a printed NumPy array, rule nothing out. */
export function languagesOf(text: string, fileName = ""): readonly Language[] {
  const code = text.replace(/#.*|(?<=(?:^|\s|;)%)(?![*/%o]).*/gm, "");
  const found = MARKS.filter(([extension, mark]) => extension.test(fileName) || mark.test(code));
  const left = ALL.filter((each) => found.every(([, , languages]) => languages.some((one) => one === each)));
  return left.length > 0 ? left : ALL;
}
