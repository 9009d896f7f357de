import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FrameSpace } from './frame-space.js';

test('a frame keeps its bytes until it is released', () => {
  const step = fc.record({ size: fc.integer({ min: 1, max: 40_000 }), releases: fc.nat(2) });
  fc.assert(
    fc.property(fc.array(step, { minLength: 20, maxLength: 200 }), (steps) => {
      const space = new FrameSpace();
      const kept = [];
      steps.forEach(({ size, releases }, index) => {
        const number = index + 1;
        kept.push({ number, bytes: space.allocate(number, size).fill(number) });
        for (const frame of kept.splice(0, releases)) {
          expect(frame.bytes.equals(Buffer.alloc(frame.bytes.length, frame.number))).toBe(true);
          space.release(frame.number);
        }
      });
    }),
  );
});

test('a stream whose frames are released needs no new memory', () => {
  const space = new FrameSpace();
  const buffers = new Set();
  for (let number = 1; number <= 1000; number++) {
    buffers.add(space.allocate(number, 10_000).buffer);
    space.release(number - 8);
  }
  expect(buffers.size).toBeLessThanOrEqual(4);
});
