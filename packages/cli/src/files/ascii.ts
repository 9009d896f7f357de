import { readFileSync } from 'node:fs';

const BYTE_ORDER_MARKS = /\xef\xbb\xbf|\xff\xfe|\xfe\xff/g;

/** A token or a certificate, in any encoding: without its zero bytes, ASCII in UTF-16 is ASCII. */
export function readAscii(path: string): string {
  return readFileSync(path, 'latin1').replaceAll('\0', '').replace(BYTE_ORDER_MARKS, '');
}
