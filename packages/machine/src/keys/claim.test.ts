import { expect, test } from 'vitest';
import { keyedRequestId, RequestKeys } from './request-keys.js';

test('a claim holds a key for its command and its user, though that runs in another log', () => {
  const keys = new RequestKeys();
  const holds = (session, command) => {
    const cause = [session, keyedRequestId(['key', command], 1)];
    return keys.claim({ kind: 'claim', cause }, 0).keyed;
  };
  expect(holds(1, 'first')).toBe(true);
  expect(holds(1, 'other')).toBe(false);
  expect(holds(1, 'first')).toBe(true);
  expect(holds(2, 'other')).toBe(true);
});
