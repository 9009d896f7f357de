import fc from 'fast-check';

// `PARKETT_FUZZ=100` runs a hundred times as many cases, and `PARKETT_FUZZ_SEED` picks others.
const FACTOR = Number(process.env.PARKETT_FUZZ ?? 1);
const SEED = Number(process.env.PARKETT_FUZZ_SEED ?? 1);

/** The deadline of a fuzz test, which only catches a hang. */
export const DEADLINE = { timeout: 120_000 * FACTOR };

/** A failure prints its seed and the smallest case that still fails. */
export function fuzz<Case>(runs: number, cases: fc.Arbitrary<Case>, check: (one: Case) => void) {
  fc.assert(
    fc.property(cases, (one) => void check(one)),
    { numRuns: runs * FACTOR, seed: SEED },
  );
}

/** The cases alone, for a check that can't be run twice on the same state. */
export function sample<Case>(runs: number, cases: fc.Arbitrary<Case>) {
  return fc.sample(cases, { numRuns: runs * FACTOR, seed: SEED });
}

/** Up to three edits of some bytes: each drops a few, and puts in any byte, a piece or nothing. */
export function damaged(samples: Uint8Array[], pieces: (string | number[])[]) {
  const put = fc.oneof(
    fc.uint8Array({ maxLength: 1 }),
    fc.constantFrom(...pieces).map((piece) => Buffer.from(piece as string, 'latin1')),
  );
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(0, 1, 1, 1, 2, 5, Infinity), put);
  return fc
    .tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([sample, edits]) =>
      edits.reduce((bytes, [place, dropped, added]) => {
        const at = place % (bytes.length + 1);
        return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + dropped)]);
      }, Buffer.from(sample)),
    );
}

/** Type bytes with lengths that lie, extensions, records, bad UTF-8 and odd numbers. */
export const MESSAGEPACK_PIECES = [
  [0xc0],
  [0xc1],
  [0xc3],
  [0xff],
  [0x80],
  [0x90],
  [0xa0],
  [0x91, 0x91, 0x91, 0x91, 0x91, 0x91, 0x91, 0x91, 0x91],
  [0xdd, 0xff, 0xff, 0xff, 0xff],
  [0xdf, 0x7f, 0xff, 0xff, 0xff],
  [0xdb, 0xff, 0xff, 0xff, 0xff],
  [0xc6, 0x7f, 0xff, 0xff, 0xff],
  [0xd4, 0x72, 0x40, 0x91, 0xa1, 0x61],
  [0xd6, 0xff, 0, 0, 0, 0],
  [0xca, 0x7f, 0xc0, 0, 0],
  [0xcf, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff],
  [0xed, 0xa0, 0x80],
  [0xef, 0xbb, 0xbf],
];

/** Values that have broken parsers before. */
export const ODD_VALUES = [
  ...[0, -0, -1, 0.5, 1, 1e-7, 1e12, 1e12 + 1, 2 ** 53, 1e21, 1e308, true, null, [], {}, [[]]],
  ...['', ' ', '0', '-0', '.', '1.', '1e3', '0x10', '0.000001', '1000000000', '9'.repeat(40)],
  ...['0%', '100%', '0ms', '24h', '999999999999999d', '2026-02-30', '9999-12-31', '0000-01-01'],
  ...['__proto__', 'constructor', 'toString', '\x01', '\ud800', 'x'.repeat(65), 'X', 'A', 'B'],
  { length: { toString: 1 } },
  { length: 1e9 },
  JSON.parse('{"__proto__":{"op":"order"}}'),
];

/** A sample with up to two of its fields, at any depth, given other values or dropped. */
export function altered(samples: object[]) {
  const value = fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(...ODD_VALUES, undefined) },
    { weight: 2, arbitrary: fc.nat(2000) },
    { weight: 1, arbitrary: fc.jsonValue({ maxDepth: 2 }) },
  );
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), value), { maxLength: 2 });
  return fc.tuple(fc.noBias(fc.constantFrom(...samples)), edits).map(([sample, changes]) => {
    const copy = structuredClone(sample);
    const places = placesIn(copy);
    for (const [place, other] of changes) {
      const [parent, key] = places[place % places.length];
      if (other === undefined) delete parent[key];
      else parent[key] = other;
    }
    return copy;
  });
}

function placesIn(value: unknown) {
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return [];
  return Object.entries(value).flatMap(([key, inner]) => [[value, key], ...placesIn(inner)]);
}
