const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export const magnitude = (a: bigint): bigint => (a < 0n ? -a : a);

export function bitLength(a: bigint): number {
  const hex = magnitude(a).toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(parseInt(hex[0], 16));
}

function shortGcd(first: number, second: number): bigint {
  let x = first;
  for (let y = second; y !== 0;) {
    const rest = x % y;
    x = y;
    y = rest;
  }
  return x === 1 ? 1n : BigInt(x);
}

/**
 * Lehmer's algorithm (Knuth, TAOCP 4.5.2 L): runs of Euclid's steps are simulated on the leading 48 bits,
 * which doubles hold exactly, and applied to the long numbers at once.
 */
export function gcd(first: bigint, second: bigint): bigint {
  const left = Math.abs(Number(first));
  const right = Math.abs(Number(second));
  if (Math.max(left, right) <= Number.MAX_SAFE_INTEGER) return shortGcd(left, right);
  let a = magnitude(first);
  let b = magnitude(second);
  if (a < b) [a, b] = [b, a];
  let bits = b > SAFE ? bitLength(a) : 0;
  while (b > SAFE) {
    while (a >> BigInt(bits - 8) === 0n) bits -= 8;
    const shift = BigInt(bits - 48);
    let [x, y, A, B, C, D] = [Number(a >> shift), Number(b >> shift), 1, 0, 0, 1];
    while (y + C !== 0 && y + D !== 0) {
      const quotient = Math.floor((x + A) / (y + C));
      if (quotient !== Math.floor((x + B) / (y + D))) break;
      [x, y, A, B, C, D] = [y, x - quotient * y, C, D, A - quotient * C, B - quotient * D];
    }
    if (B === 0) {
      [a, b] = [b, a % b];
      bits = bitLength(a);
    } else {
      [a, b] = [BigInt(A) * a + BigInt(B) * b, BigInt(C) * a + BigInt(D) * b];
    }
  }
  return b === 0n ? a : shortGcd(Number(b), Number(a % b));
}

export const lcm = (a: bigint, b: bigint): bigint => (a % b === 0n ? a : (a / gcd(a, b)) * b);
