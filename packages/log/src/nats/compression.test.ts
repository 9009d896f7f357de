import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { compress, decompress } from './compression.js';

const records = Buffer.from(Array.from({ length: 500 }, (_, n) => `order ${n} buys 100`).join());

test('a large message shrinks, and comes back whole', () => {
  const packed = compress(new Uint8Array(Buffer.concat([Buffer.of(1), records])).subarray(1));
  expect(packed.length).toBeLessThan(records.length / 2);
  expect(decompress(packed)).toEqual(records);
});

test('a small message stays as it is, and so does one that would not shrink', () => {
  expect([compress(records.subarray(0, 4000)), compress(randomBytes(10_000))]).toEqual([
    undefined,
    undefined,
  ]);
});

test('no flipped bit or cut makes it throw, or give more than a message can hold', () => {
  const packed = compress(records);
  for (let at = 0; at < packed.length; at++) {
    const flipped = Buffer.from(packed);
    flipped[at] ^= 1 << (at % 8);
    expect(decompress(flipped).length).toBeLessThanOrEqual(2 ** 20);
    expect(decompress(packed.subarray(0, at)).equals(records)).toBe(false);
  }
});

test('the stored form is the size and one LZ4 block', () => {
  // Two literals, a match of ten bytes that lies two back, and five literals.
  const packed = Buffer.from('110000002661620200503132333435', 'hex');
  expect(decompress(packed).toString()).toBe('abababababab12345');
});
