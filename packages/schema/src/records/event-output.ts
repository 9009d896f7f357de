import { Names } from '../encoding/names.js';
import { RECORD_HEAD_BYTES, RecordWriter } from '../encoding/record.js';
import { keptRequestId, type StoredRequestId } from '../encoding/stored-values.js';
import type { MarketEvent } from '../events/types.js';
import {
  blankCauseRecord,
  NAMES_AT,
  writeCauseRecord,
  writeNamesRecord,
} from '../generated/event-records.js';
import type { RejectReason } from '../reasons.js';
import { COMMAND_NOTE } from './notes.js';
import { readOutput, type EventGroup } from './output.js';
import { markAnswer, writeEvent } from './write-event.js';

/** The session of a timer, a logoff or the operator. */
export const NO_SESSION = 0;

/** Writes the output of a partition or a desk. A cause that leads to no event takes no room. */
export class EventOutput {
  /** The number of events of the present cause. */
  count = 0;
  /** Why the present cause was rejected, if its first event says so. */
  rejected: RejectReason | undefined = undefined;
  /** The orders that its `book` events list. */
  listedOrders = 0;
  readonly writer = new RecordWriter();
  private readonly cause = blankCauseRecord();
  private causeAt = 0;
  private firstAt = 0;
  private lastAt = 0;

  constructor(readonly names: Names) {}

  /** The request id may be a reader's slice, which must hold until the next cause. */
  setCause(session: number, requestId: StoredRequestId): void {
    this.cause.session = session;
    this.cause.requestId = requestId;
    this.count = this.listedOrders = 0;
    this.rejected = undefined;
  }

  clearCause(): void {
    this.setCause(NO_SESSION, null);
  }

  /** The present cause, as plain data. */
  keptCause(): [session: number, requestId: number | string | null] {
    return [this.cause.session, keptRequestId(this.cause.requestId)];
  }

  /** Writes what every output starts with. */
  begin(): void {
    writeNamesRecord(this.writer, this.names);
  }

  /** Gives the writer, into which the caller must then write exactly one event. */
  next(timeMs: number, nanos: number): RecordWriter {
    const writer = this.nextNote(timeMs, nanos);
    this.count++;
    this.lastAt = writer.size;
    return writer;
  }

  /** Like `next`, for a note. */
  nextNote(timeMs: number, nanos: number): RecordWriter {
    const { writer, cause } = this;
    // Timers fire at their own times, so each time needs a cause record of its own.
    if (this.count === 0 || timeMs !== cause.timeMs || nanos !== cause.nanos) {
      if (writer.size === 0) this.begin();
      cause.timeMs = timeMs;
      cause.nanos = nanos;
      this.causeAt = writer.size;
      writeCauseRecord(writer, cause);
      this.firstAt = writer.size;
    }
    return writer;
  }

  noteCommand(record: Uint8Array, timeMs: number, nanos: number): void {
    const writer = this.nextNote(timeMs, nanos);
    const at = writer.begin(COMMAND_NOTE, RECORD_HEAD_BYTES + record.length) + RECORD_HEAD_BYTES;
    writer.bytes.set(record, at);
    writer.end(at + record.length);
  }

  add(event: MarketEvent, timeMs: number, nanos: number): void {
    writeEvent(this.next(timeMs, nanos), this.names, event);
    if (event.event === 'rejected' && this.count === 1) this.rejected = event.reason;
    if (event.event === 'book')
      this.listedOrders += event.bids.length + event.asks.length + event.waiting.length;
  }

  answerByFirst(): void {
    if (this.count > 0) markAnswer(this.writer, this.firstAt);
  }

  answerByLast(): void {
    markAnswer(this.writer, this.lastAt);
  }

  /** The events of the present cause, read back. */
  group(): EventGroup | undefined {
    const { bytes, size } = this.writer;
    return this.count > 0
      ? readOutput(bytes.subarray(this.causeAt, size), this.names)[0]
      : undefined;
  }

  /** Ends the entry. The records hold until the next event. */
  take(): Buffer {
    const { writer, names } = this;
    if (writer.size > 0) {
      // The entry may have brought names after its first event.
      writer.view.setUint32(NAMES_AT.highestInstrument, names.highestInstrument, true);
      writer.view.setUint32(NAMES_AT.highestUser, names.highestUser, true);
    }
    this.clearCause();
    return writer.take();
  }
}
