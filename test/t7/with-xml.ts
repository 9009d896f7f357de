import { test as anyTest } from 'vitest';
import { HAS_XML } from './model.js';

/** A test that needs the XML files, which are not ours to ship. */
export function test(name: string, body: () => unknown): void {
  anyTest(name, (context) => {
    if (!HAS_XML)
      context.skip('set PARKETT_T7 to the folder that holds eti-cash-14.1.xml and eobi-14.1.xml');
    return body();
  });
}
