// The kernels in AssemblyScript, which scripts/build/kernels.ts compiles to WebAssembly. Arguments that say where something is
// count doubles from the start of the memory. float/arena.ts has the same in plain loops, with the same order of sums.

/** A tile of 4 × 4 sums in eight registers, from two panels that hold four rows each, column by column. */
function tile(a: usize, b: usize, depth: usize, c: usize, stride: usize): void {
  // prettier-ignore
  let s0 = f64x2.splat(0), t0 = s0, s1 = s0, t1 = s0, s2 = s0, t2 = s0, s3 = s0, t3 = s0;
  for (const end = a + 32 * depth; a < end; a += 32, b += 32) {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    let x = v128.load64_splat(a);
    s0 = f64x2.add(s0, f64x2.mul(x, left));
    t0 = f64x2.add(t0, f64x2.mul(x, right));
    x = v128.load64_splat(a, 8);
    s1 = f64x2.add(s1, f64x2.mul(x, left));
    t1 = f64x2.add(t1, f64x2.mul(x, right));
    x = v128.load64_splat(a, 16);
    s2 = f64x2.add(s2, f64x2.mul(x, left));
    t2 = f64x2.add(t2, f64x2.mul(x, right));
    x = v128.load64_splat(a, 24);
    s3 = f64x2.add(s3, f64x2.mul(x, left));
    t3 = f64x2.add(t3, f64x2.mul(x, right));
  }
  storeFour(c, s0, t0);
  storeFour(c + stride, s1, t1);
  storeFour(c + 2 * stride, s2, t2);
  storeFour(c + 3 * stride, s3, t3);
}

function storeFour(at: usize, first: v128, second: v128): void {
  v128.store(at, first);
  v128.store(at, second, 16);
}

/** C = AB' for matrices in panels. Their numbers of rows are multiples of 4. */
export function multiply(a: usize, height: usize, b: usize, width: usize, depth: usize, c: usize): void {
  for (let j: usize = 0; j < width; j += 4) {
    for (let i: usize = 0; i < height; i += 4)
      tile(8 * (a + i * depth), 8 * (b + j * depth), depth, 8 * (c + i * width + j), 8 * width);
  }
}

function sumOfLanes(first: v128, second: v128): f64 {
  const both = f64x2.add(first, second);
  return f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1);
}

/** row += factor · other, for a length that is a multiple of 4. Returns the row's new squared length. */
export function addMultiple(row: usize, factor: f64, other: usize, length: usize): f64 {
  const factors = f64x2.splat(factor);
  let first = f64x2.splat(0);
  let second = first;
  for (let at = 8 * row, from = 8 * other, end = at + 8 * length; at < end; at += 32, from += 32) {
    const x = f64x2.add(v128.load(at), f64x2.mul(factors, v128.load(from)));
    const y = f64x2.add(v128.load(at, 16), f64x2.mul(factors, v128.load(from, 16)));
    storeFour(at, x, y);
    first = f64x2.add(first, f64x2.mul(x, x));
    second = f64x2.add(second, f64x2.mul(y, y));
  }
  return sumOfLanes(first, second);
}

/** a'b, for a length that is a multiple of 4. */
export function dot(a: usize, b: usize, length: usize): f64 {
  let first = f64x2.splat(0);
  let second = first;
  for (let at = 8 * a, from = 8 * b, end = at + 8 * length; at < end; at += 32, from += 32) {
    first = f64x2.add(first, f64x2.mul(v128.load(at), v128.load(from)));
    second = f64x2.add(second, f64x2.mul(v128.load(at, 16), v128.load(from, 16)));
  }
  return sumOfLanes(first, second);
}

/** `addMultiple` on two rows at once, so that their sums do not wait for each other. The lengths go to `lengths`. */
function addToBoth(i: usize, k: usize, stride: usize, r: usize, lengths: usize, column: usize): void {
  const factors = v128.load64_splat(8 * (column + i));
  const others = v128.load64_splat(8 * (column + k));
  // prettier-ignore
  let s0 = f64x2.splat(0), s1 = s0, t0 = s0, t1 = s0;
  let at = 8 * i * stride;
  let beside = 8 * k * stride;
  for (let from = 8 * r * stride, end = from + 8 * stride; from < end; from += 32, at += 32, beside += 32) {
    const left = v128.load(from);
    const right = v128.load(from, 16);
    const x0 = f64x2.add(v128.load(at), f64x2.mul(factors, left));
    const x1 = f64x2.add(v128.load(at, 16), f64x2.mul(factors, right));
    const y0 = f64x2.add(v128.load(beside), f64x2.mul(others, left));
    const y1 = f64x2.add(v128.load(beside, 16), f64x2.mul(others, right));
    storeFour(at, x0, x1);
    storeFour(beside, y0, y1);
    s0 = f64x2.add(s0, f64x2.mul(x0, x0));
    s1 = f64x2.add(s1, f64x2.mul(x1, x1));
    t0 = f64x2.add(t0, f64x2.mul(y0, y0));
    t1 = f64x2.add(t1, f64x2.mul(y1, y1));
  }
  store<f64>(8 * (lengths + i), sumOfLanes(s0, s1));
  store<f64>(8 * (lengths + k), sumOfLanes(t0, t1));
}

/**
 * The body of a pivot, on rows from the start of the memory. Each row but r gives up its entry in column c, which goes to
 * `column`, for that multiple of row r, and its squared length goes to `lengths`. Returns how many rows changed.
 */
export function eliminate(height: usize, stride: usize, r: usize, c: usize, lengths: usize, column: usize): i32 {
  let changed = 0;
  let waiting: usize = 0;
  for (let i: usize = 0; i < height; i++) {
    const factor = load<f64>(8 * (i * stride + c));
    store<f64>(8 * (column + i), factor);
    if (i === r || factor === 0) continue;
    store<f64>(8 * (i * stride + c), 0);
    if (changed % 2 === 0) waiting = i;
    else addToBoth(waiting, i, stride, r, lengths, column);
    changed++;
  }
  if (changed % 2 === 1)
    store<f64>(
      8 * (lengths + waiting),
      addMultiple(waiting * stride, load<f64>(8 * (column + waiting)), r * stride, stride),
    );
  return changed;
}

/** Adds the squares of the rows to the row after them, from the last up: a pivot has left those in the cache. */
export function addSquares(height: usize, stride: usize): void {
  const step: usize = 8 * stride;
  const sums = height * step;
  for (let end = sums; end > 0; end -= min(end, 8 * step)) {
    const first = end - min(end, 8 * step);
    for (let at: usize = 0; at < step; at += 32) {
      let left = v128.load(sums + at);
      let right = v128.load(sums + at, 16);
      for (let row = end; row > first; row -= step) {
        const x = v128.load(row - step + at);
        const y = v128.load(row - step + at, 16);
        left = f64x2.add(left, f64x2.mul(x, x));
        right = f64x2.add(right, f64x2.mul(y, y));
      }
      storeFour(sums + at, left, right);
    }
  }
}
