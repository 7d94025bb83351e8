// What a variable's name says about bounds on z.

export type BoundSide = "lower" | "upper";

const KNOWN = { lower: /^(?:lb|lo|lower)$/i, upper: /^(?:ub|hi|upper)$/i };
const LIKELY = {
  lower:
    /^(?:l|bounds?|[zx]_?(?:l|lb|lo|low|lower|min)|(?:l|lb|lo|low|lower|min)_?(?:[zx]|bounds?|bnds?|lim(?:its?)?)|low|lbs)$/i,
  upper:
    /^(?:[zx]_?(?:u|ub|up|hi|high|upper|max)|(?:u|ub|up|hi|high|upper|max)_?(?:[zx]|bounds?|bnds?|lim(?:its?)?)|high|ubs)$/i,
};
/** ODE, Bullet and DART tie a bound to another unknown by `findex`, and make the first `nub` rows equations. */
export const OF_ENGINES = /^(?:findex|nub|limitDependency)$/i;

const hasBoth = (names: readonly string[], a: string, b: string): boolean =>
  [a, b].every((letter) => names.some((name) => name.toLowerCase() === letter));

/** The names that are taken for this bound. `l` and `u` count only together. */
export function knownBounds(names: readonly string[], side: BoundSide): string[] {
  const hasPair = hasBoth(names, "l", "u");
  return names.filter((name) => KNOWN[side].test(name) || (hasPair && name.toLowerCase() === side[0]));
}

/** The names that may mean it. CompEcon has `a` and `b`. */
export function likelyBounds(names: readonly string[], side: BoundSide): string[] {
  const known = knownBounds(names, side);
  const letter = names.includes("a") && names.includes("b") ? { lower: "a", upper: "b" }[side] : undefined;
  return names.filter((name) => !known.includes(name) && (LIKELY[side].test(name) || name === letter));
}

export const SIDES = ["lower", "upper"] as const;

export const boundLike = (names: readonly string[]): string[] => [
  ...SIDES.flatMap((side) => namesFor(names, side)),
  ...names.filter((name) => OF_ENGINES.test(name)),
];

/** The names that give way where this bound is given apart. */
export const namesFor = (names: readonly string[], side: BoundSide): string[] => [
  ...knownBounds(names, side),
  ...likelyBounds(names, side),
];

/** One number or infinity, which stands for every entry. */
export const isScalarBound = (text: string): boolean => /^[-+]?(?:inf(?:inity)?|∞|[\d.][-+\d.e/]*)$/i.test(text);
