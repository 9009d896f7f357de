import { readFileSync } from 'node:fs';
import { decodeAscii } from '@parkett/protocol';

export function readAscii(path: string): string {
  return decodeAscii(readFileSync(path));
}
