function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

const FINAL_ROUNDS = 3;

/**
 * The rounds of HalfSipHash-1-3, over `last` and the words before it. Without the key, nobody can
 * choose inputs that collide.
 */
export function keyedHash(
  key: Int32Array,
  words: Int32Array,
  start: number,
  count: number,
  last: number,
): number {
  let a = key[0]!;
  let b = key[1]!;
  let c = a ^ 0x6c796765;
  let d = b ^ 0x74656462;
  for (let round = 0; round <= count + FINAL_ROUNDS; round++) {
    let word = 0;
    if (round < count) word = words[start + round]!;
    else if (round === count) word = last;
    else if (round === count + 1) c ^= 0xff;
    d ^= word;
    a = (a + b) | 0;
    b = rotate(b, 5) ^ a;
    a = rotate(a, 16);
    c = (c + d) | 0;
    d = rotate(d, 8) ^ c;
    a = (a + d) | 0;
    d = rotate(d, 7) ^ a;
    c = (c + b) | 0;
    b = rotate(b, 13) ^ c;
    c = rotate(c, 16);
    a ^= word;
  }
  return b ^ d;
}
