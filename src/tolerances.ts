// Every floating-point tolerance. They steer the search and the fuzzer; no verdict about a matrix rests on one.
// Unless it says otherwise, each applies to a problem scaled so that its rows, columns and bounds are near 1.

/** A bound counts as met within this: a few thousand roundings, and well under the smallest margin. */
export const FEASIBILITY = 1e-11;

/** A reduced cost counts as zero within this. */
export const OPTIMALITY = 1e-10;

/** Smaller pivots are more likely rounding noise than entries. */
export const PIVOT = 1e-9;

/** The same beside the length of the pivot's row, in which noise grows with the entries. */
export const RELATIVE_PIVOT = 1e-8;

/** A tableau whose rows have grown this long has lost too many digits to be a start for the next program. */
export const LONGEST_WARM_ROW = 1e4;

/** A program looks infeasible only if it stays so with this much slack: one with no interior is not. */
export const BENEFIT_OF_DOUBT = 1e-9;

/** Costs and right-hand sides are nudged by about this much to break the ties that make pivoting stall. */
export const PERTURBATION = 1e-7;

/** Lemke's method leaves doubles once its artificial variable would fall below this. */
export const LAST_STRETCH = 1e-7;

/** A warm tableau is rebuilt once it misses Ax = y by this much. */
export const DRIFT = 1e-11;

/**
 * Grids, as bits after the point, to which a solution found with a margin is rounded. The finest leaves room
 * above FEASIBILITY; the coarser ones give shorter numbers where the margin allows.
 */
export const FINE_GRID = 31;
export const GRIDS = [2, 4, 6, 9, 13, 20, FINE_GRID];

/** A spectral radius this close to 1 is left to exact arithmetic. */
export const RADIUS = 1e-7;

/** The power method stops at this change, and keeps every weight above it so that none is lost for good. */
export const PERRON = 1e-12;

/** The alternation goes on while a round closes this share of the gap between the radius and 1. */
export const PROGRESS = 0.05;

/** A certificate's margin is fair from here: a thousand times the tolerance of the usual LP solvers. */
export const FAIR_MARGIN = 1e-4;

/** A margin below this may be no more than the noise of the programs that found it. */
export const LEAST_MARGIN = 1e-8;

/** An answer rests on rounding unless it survives a relative change of this size in each entry of M. */
export const SURVIVAL = 1e-12;

/** The least slack by which cones are loosened in the search for a neighbour: doubles see nothing below FEASIBILITY. */
export const LEAST_SLACK = 1e-11;

/** A neighbour this near may be what rounding came from, however many digits M has: single precision gets this far. */
export const NEAR_MISS = 1e-6;

/** q is moved by its largest entry over 2 to these powers in turn: about 1e-9, 1e-12 and 1e-15 of it. */
export const ROUNDING_LEVELS = [30, 40, 50];

/** Relative distances within which `--repair` replaces an entry by a simple fraction. */
export const FRACTION_DISTANCES = [1e-14, 1e-11, 1e-8, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2];

/** Beside the largest entry of its column, an entry of an inverse in doubles that is positive beyond doubt. */
export const CLEARLY_POSITIVE = 1e-4;
/** A miss above this is not put down to rounding, neither by `verify` nor by `check`. */
export const ROUNDING_HINT = 1e-2;

/** `verify --tolerance` without a value: what a certificate copied with six digits misses by. */
export const COPIED = 1e-5;

/** Karmarkar's method stops when its artificial variable has shrunk by this factor. */
export const KARMARKAR = 1e-9;

/** Below this relative residual, an iteration that stops gaining has reached what doubles can give. */
export const ITERATIVE = 1e-13;

/** An approximate solution is given only if its residual is this small beside the largest |q_i|. */
export const APPROXIMATE = 1e-8;

/** An approximate z stands for an exact one if their entries agree to this share. */
export const SAME_POINT = 1e-6;

/** `fuzz` accepts this relative error by default: ten times the feasibility tolerance usual in LP solvers. */
export const FUZZ = 1e-6;
