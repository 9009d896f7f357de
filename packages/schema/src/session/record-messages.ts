import { RecordReader, type RecordWriter } from '../encoding/record.js';

/** In its answer to the WebSocket upgrade, a gateway names the layout of records that it speaks. */
export const RECORDS_HEADER = 'parkett-records';
/** The stored format's version. An SDK of another layout speaks MessagePack instead. */
export const RECORD_LAYOUT = 2;
/** The first byte of a message of records. No MessagePack starts with it. */
export const RECORDS_MARK = 0xc1;

/** Empties the writer into a message, which may be kept. */
export function takeRecordMessage(writer: RecordWriter): Buffer {
  const records = writer.take();
  const message = Buffer.allocUnsafe(1 + records.length);
  message[0] = RECORDS_MARK;
  message.set(records, 1);
  return message;
}

/** The records of a message that starts with the mark. */
export function recordsOfMessage(message: Buffer): RecordReader {
  const reader = new RecordReader(message);
  reader.end = 1;
  return reader;
}
