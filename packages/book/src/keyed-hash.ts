const enum Rounds {
  Final = 3,
}

/**
 * The rounds of HalfSipHash-1-3, over the first `count` words. Without the key, nobody can choose
 * inputs that collide.
 */
export function keyedHash(key0: number, key1: number, words: Int32Array, count: number): number {
  let a = key0;
  let b = key1;
  let c = a ^ 0x6c796765;
  let d = b ^ 0x74656462;
  for (let round = 0; round < count + Rounds.Final; round++) {
    const word = round < count ? words[round]! : 0;
    if (round === count) c ^= 0xff;
    d ^= word;
    a = (a + b) | 0;
    b = ((b << 5) | (b >>> 27)) ^ a;
    a = (a << 16) | (a >>> 16);
    c = (c + d) | 0;
    d = ((d << 8) | (d >>> 24)) ^ c;
    a = (a + d) | 0;
    d = ((d << 7) | (d >>> 25)) ^ a;
    c = (c + b) | 0;
    b = ((b << 13) | (b >>> 19)) ^ c;
    c = (c << 16) | (c >>> 16);
    a ^= word;
  }
  return b ^ d;
}
