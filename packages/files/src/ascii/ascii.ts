import { readFileSync } from 'node:fs';
import { decodeAscii } from '@parkett/schema';

export function readAscii(path: string): string {
  return decodeAscii(readFileSync(path));
}
