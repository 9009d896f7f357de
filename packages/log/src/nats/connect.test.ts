import { expect, test, vi } from 'vitest';
import { trusting } from './connect.js';

test('a new authority is taken at the next dial, and a damaged one is named once', () => {
  const warning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  let content = 'first';
  const tls = trusting('ca.pem', (file) => {
    if (content === '') throw new Error(`${file} is empty`);
    return content;
  });
  content = 'second';
  expect(tls.ca).toBe('second');
  content = '';
  expect([tls.ca, tls.ca]).toEqual(['second', 'second']);
  expect(warning.mock.calls).toEqual([[expect.stringContaining('ca.pem is empty')]]);
});
