import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pack } from './format.js';
import { maxPackedBytes } from './packed-size.js';

test('no plain data is larger than its bound', () => {
  const values = fc.oneof(
    fc.jsonValue({ stringUnit: 'binary' }),
    fc.string({ unit: fc.constant('€'), maxLength: 500, size: 'max' }),
    fc.array(fc.double()),
  );
  const fits = (value) => expect(pack(value).length).toBeLessThanOrEqual(maxPackedBytes(value));
  fc.assert(
    fc.property(values, (value) => void fits(value)),
    { seed: 1, numRuns: 1000 },
  );
});
