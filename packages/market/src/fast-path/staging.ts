// The fast path reads and writes these buffers, and not the entry's and the machine's own. V8 knows
// the size and the address of a constant buffer, which makes each access a third as long. Nothing
// stays in them from one call to the next but the input, so all markets of a process share them.

export const INPUT_BYTES = Buffer.alloc(1024 * 1024);
export const INPUT = new DataView(INPUT_BYTES.buffer);

export const REPORT_BYTES = Buffer.alloc(32 * 1024);
export const REPORTS = new DataView(REPORT_BYTES.buffer);

export const PUBLIC_BYTES = Buffer.alloc(32 * 1024);
export const PUBLIC = new DataView(PUBLIC_BYTES.buffer);

/** Gives the first bytes of a buffer. Short runs are frequent, and a view costs more than their copy. */
function startsOf({ buffer }: Buffer): (length: number) => Uint8Array {
  const kept = Array.from({ length: 512 }, (_, length) => new Uint8Array(buffer, 0, length));
  return (length) => (length < kept.length ? kept[length]! : new Uint8Array(buffer, 0, length));
}

export const reportsUpTo = startsOf(REPORT_BYTES);
export const publicUpTo = startsOf(PUBLIC_BYTES);

let staged: object | undefined;

export function isStaged(entry: object): boolean {
  return entry === staged;
}

/** Copies an entry's records to the input. False if they do not fit. */
export function stage(entry: { readonly bytes: Buffer }): boolean {
  if (entry.bytes.length > INPUT_BYTES.length) return false;
  INPUT_BYTES.set(entry.bytes);
  staged = entry;
  return true;
}
