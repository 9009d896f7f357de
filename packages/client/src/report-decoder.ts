import {
  formatCursor,
  INSTRUMENT_NAME_RECORD,
  isAnswer,
  keptRequestId,
  ORIGIN_RECORD,
  PACKED,
  presentRecord,
  readInstrumentNameRecord,
  readOriginRecord,
  readReceiptRecord,
  readUserNameRecord,
  RECEIPT_RECORD,
  RecordError,
  USER_NAME_RECORD,
  type GatewayMessage,
  type RecordReader,
  type Report,
} from '@parkett/schema';
import type { KnownNames } from './known-names.js';

/** Turns one connection's records into the messages that JSON would have brought. */
export class ReportDecoder {
  /** That of the last message's cursor, if it is known without a look at the cursor. */
  log: string | undefined;
  private originLog = '';
  private timeMs = 0;
  /** A cursor without its count. */
  private cursorStart = '';

  constructor(private readonly names: KnownNames) {}

  /** Undefined after the last one. Throws a `RecordError` for a record that is damaged. */
  next(reader: RecordReader): GatewayMessage | undefined {
    while (reader.next()) {
      switch (reader.kind) {
        case RECEIPT_RECORD:
          this.log = this.originLog;
          return this.readReport(reader);
        case PACKED:
          this.log = undefined;
          return reader.unpack() as GatewayMessage;
        default:
          this.learn(reader);
      }
    }
    return undefined;
  }

  private learn(reader: RecordReader): void {
    if (reader.kind === ORIGIN_RECORD) {
      const { timeMs, log, frame } = readOriginRecord(reader);
      this.timeMs = timeMs;
      this.originLog = log;
      this.cursorStart = formatCursor(log, frame, 0).slice(0, -1);
    } else if (reader.kind === INSTRUMENT_NAME_RECORD) {
      const { number, id } = readInstrumentNameRecord(reader);
      this.names.addInstrument(number, id);
    } else if (reader.kind === USER_NAME_RECORD) {
      const { number, member, user, memberNumber } = readUserNameRecord(reader);
      this.names.addUser(number, { member, user, memberNumber });
    } else {
      throw new RecordError(`the record at byte ${reader.at} has the unknown kind ${reader.kind}`);
    }
  }

  private readReport(reader: RecordReader): Report {
    const { count, requestId } = readReceiptRecord(reader);
    if (!reader.next()) throw new RecordError('the message ends before its last event');
    const report: Report = presentRecord(reader, this.names, this.timeMs);
    report.cursor = this.cursorStart + count;
    if (requestId === null) return report;
    if (isAnswer(reader)) {
      report.requestId = keptRequestId(requestId)!;
    } else {
      report.causedBy = keptRequestId(requestId)!;
    }
    return report;
  }
}
