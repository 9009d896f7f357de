import { PACKED, RecordError, RecordReader, RecordWriter } from './record.js';

const writer = new RecordWriter();

/** A `PACKED` record for each value, in a buffer of their own. */
export function packAll(values: readonly unknown[]): Buffer {
  for (const value of values) writer.pack(value);
  return Buffer.from(writer.take());
}

/** The values of a body that holds only `PACKED` records. */
export function unpackAll<T = unknown>(body: Buffer): T[] {
  const values: T[] = [];
  for (const reader = new RecordReader(body); reader.next();) {
    if (reader.kind !== PACKED) {
      throw new RecordError(`the record at byte ${reader.at} has the unknown kind ${reader.kind}`);
    }
    values.push(reader.unpack() as T);
  }
  return values;
}
