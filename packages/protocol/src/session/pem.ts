/** PEM is ASCII, so this also reads it with a byte-order mark or in UTF-16, as Windows saves it. */
export function decodePem(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes.filter((byte) => byte > 0 && byte < 0x80));
}
