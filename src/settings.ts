// Every setting that steers the search: how much work a step may take, and where one method takes over from another.
// None decides a yes or a no. Tolerances are in tolerances.ts, and the constants of one method's mathematics beside it.

/** Allowances of counted work for steps that may lead nowhere. 1e9 is about a second; `--stats` shows what was spent. */
export const WORK = {
  /** The scheduler's first turn on a small matrix. */
  firstTurn: 1e8,
  /** The full X of an H-matrix, before the `h-matrix` document is given instead. */
  expansion: 2e9,
  /** One of the many principal submatrices on which a no is sought, beside a share for its size. */
  onPart: 1e8,
  /** Dropping rows from a cancellation. */
  shrinking: 2.5e8,
  /** Pivots in long numbers that take up where doubles stopped. Other techniques wait, as these seldom fail. */
  refining: 3e9,

  /** Better r and s, beside a share for the size of their program. */
  weights: 1e8,
  /** A new X with shorter numbers, and one for a p that is of no use as it stands. */
  digits: 2e9,
  margin: 2e10,
  /** An X that survives rounding, for a matrix very near the boundary. */
  surviving: 1e8,
  /** The neighbour that `--within` asks for. */
  neighbour: 5e10,
  /** Settling the growth of a box exactly, where a wider or narrower one would do as well. */
  closeCall: 1e9,
  /** Ruling out the neighbour behind a remark on rounding. */
  noNearMiss: 1e8,
  /** Anything that follows a verdict, beside a few passes over M. */
  extra: 5e8,
  /** Definiteness: enough to factorise a dense matrix of 2,000 rows; and the exact tests where that does not settle it. */
  factorisation: 5e9,
  exactDefiniteness: 2.5e8,

  /** The start of branching, whose first program alone can show that no z is feasible. It has turns of the normal length. */
  feasibility: 2.5e8,
  /** Beside an approximate z: each test for a class that has a solution; an enclosure; and an exact solve. */
  solvableByClass: 5e8,
  enclosure: 1e9,
  exactBeside: 6.5e8,
  /** Each test for a class that makes z unique, beside a share of what finding z took. */
  uniqueness: 2e7,
  /** While a person's problem is shrunk: each test of a candidate's family, and its exact answer. */
  candidate: 5e9,
  /** Telling a z that rounding decides from one that is merely large. */
  sensitivity: 2.5e8,
} as const;

/** Rows of M up to which something is done. */
export const UP_TO = {
  /** People read X, so its digits are worth some work. */
  readable: 60,
  /** X = M⁻¹ is tried whatever its entries, and if they are short. */
  anyInverse: 20,
  shortInverse: 600,
  /** An H-matrix gets its dense X, and so does any matrix in a report as text. */
  expansion: 200,
  /** The command writes no compact certificate unasked. */
  denseX: 3000,
  /** The decision comes before splitting, as every release can verify its proofs: for short entries, and for long. */
  classicalShort: 20,
  classicalLong: 10,
  /** Splitting runs on principal submatrices; and on those of a large sparse matrix before all else. */
  part: 2048,
  quickPart: 256,
  /** A cancellation may be read, and is cheap to find in exact numbers. */
  fewRows: 16,
  /** A dense linear program is the surer way to a guide than active-set steps. */
  guideByProgram: 600,
  /** A linear program finds r and s sooner than iteration recognises a K-matrix. */
  weightsByProgram: 100,
  /** The whole matrix is quick enough without `small-conflict`. */
  wholeConflict: 59,
  /** A close call among these rows is cheap to settle exactly. */
  exactConflict: 8,
  /** A singular class is refuted by splits, which every release can verify. */
  splits: 3,
  /** That no member of a box is hidden Z is sought on all its rows, and not only on some. That takes time n⁴. */
  wholeBox: 500,
  /** X is rebuilt with all of `WORK.margin`. That takes time n⁴. */
  rebuilding: 150,
  /** Elimination on BigInts is quicker than setting up p-adic lifting. */
  elimination: 10,
  /** An exact vertex is cheap, and often short; and the coarse grids may serve. Both count a program's columns. */
  exactVertex: 20,
  allGrids: 60,
  /** `solve` gives the linear program the first try, as the class is nearly always decided at once. */
  quickClass: 60,
  /** javascript-lp-solver is the automatic engine of `solve`: it is reliable here, and loads no WebAssembly. */
  javascriptLp: 12,
  /** `solve` is always exact, and Lemke's dense tableau is affordable. */
  exactSolution: 1000,
  /** An exact solve is tried beside an approximate one, to learn whether a solution exists. */
  solvable: 200,
} as const;

/** Rows of M up to which the class report runs each test. */
export const TESTED_UP_TO = {
  minors: 14,
  selections: 20,
  row8: 12,
  elimination: 60,
  program: 500,
  cholesky: 2000,
} as const;

/** Rows times columns of a linear program up to which something is done. */
export const CELLS = {
  /** Exact pivots from the start are quicker than a guess and a finish. */
  exactFromStart: 64,
  /** A whole exact tableau is quicker than setting up p-adic lifting. */
  exactTableau: 400,
  /** A dense tableau is quicker than HiGHS, even on a sparse matrix. */
  quickTableau: 400_000,
  /** A sparse matrix may be spread out into a dense tableau unasked. */
  anyTableau: 4_000_000,
} as const;

/** What an exact z may take past `UP_TO.exactSolution`: fill in the factors, and bits in all of z. */
export const AFFORDABLE = { factorEntriesPerEntry: 8, bits: 1e7 } as const;

/** Numbers that one search may keep: a gigabyte or two. Only sparse matrices of many thousand rows get near it. */
export const MOST_NUMBERS = 40_000_000;
