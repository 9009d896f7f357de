import { expect } from 'vitest';
import type { Result } from '../support/index.js';

/** Exit code 2, and one line that names the cause. */
export function expectUsageError({ code, stdout, stderr }: Result, cause: RegExp | string): void {
  expect(stderr).toMatch(cause);
  expect(stderr.trimEnd().split('\n')).toHaveLength(1);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
}
