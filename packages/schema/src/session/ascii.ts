const BYTE_ORDER_MARKS = /\xef\xbb\xbf|\xff\xfe|\xfe\xff/g;

/** A token or a certificate, in any encoding: without its zero bytes, ASCII in UTF-16 is ASCII. */
export function decodeAscii(bytes: Buffer): string {
  return bytes.toString('latin1').replaceAll('\0', '').replace(BYTE_ORDER_MARKS, '');
}
