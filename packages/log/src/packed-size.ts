/** A type byte and a number of eight bytes. No length takes more. */
const HEAD_BYTES = 9;
const MAX_BYTES_PER_CHARACTER = 3;

/** An upper bound on the stored size of plain data, which costs far less than storing it. */
export function maxPackedBytes(value: unknown): number {
  if (typeof value !== 'object' || value === null) {
    return HEAD_BYTES + (typeof value === 'string' ? value.length * MAX_BYTES_PER_CHARACTER : 0);
  }
  const parts: unknown[] = Array.isArray(value) ? value : Object.entries(value).flat();
  let bytes = HEAD_BYTES;
  for (let index = 0; index < parts.length; index++) {
    bytes += maxPackedBytes(parts[index]);
  }
  return bytes;
}
