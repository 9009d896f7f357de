import type { Output } from '@parkett/log';
import {
  CAUSE_RECORD,
  isAnswer,
  isNote,
  keptRequestId,
  NAMES_RECORD,
  PACKED,
  readCauseRecord,
  readEvent,
  readRejectedRecord,
  RecordReader,
  REJECTED_RECORD,
  TextSlice,
  type NameReader,
  type StoredRequestId,
  RECORD_HEAD_BYTES,
  SPECIALIST_NOTE,
  SPECIALIST_NOTE_BYTES,
} from '@parkett/schema';
import type { Delivery } from './deliveries.js';

/** Walks over the events of one output. An event stays unread until somebody asks for its delivery. */
export class OutputReader {
  /** At the present event. */
  readonly record: RecordReader;
  readonly frame: number;
  /** The number of the output's events up to and including this one. */
  count = 0;
  timeMs = 0;
  timeUs = 0;
  /** The offset of the present cause in the output. */
  causeAt = 0;
  /** The session whose command caused the event. */
  session = 0;
  requestId: StoredRequestId = null;
  /** The members for whom it has passed a specialist's note, by number. */
  specialists: Set<number> | undefined = undefined;
  private readonly requestText = new TextSlice();
  private decoded: Delivery | undefined;

  constructor(
    readonly log: string,
    readonly output: Pick<Output, 'body' | 'firstFrame'>,
    readonly names: NameReader,
  ) {
    this.record = new RecordReader(output.body);
    this.frame = output.firstFrame;
  }

  get isAnswer(): boolean {
    return isAnswer(this.record);
  }

  /** The event as an object that may be kept. All its readers share one. */
  get delivery(): Delivery {
    return (this.decoded ??= {
      event: readEvent(this.record, this.names),
      timeMs: this.timeMs,
      session: this.session,
      requestId: keptRequestId(this.requestId),
      isAnswer: this.isAnswer,
      log: this.log,
      frame: this.frame,
      count: this.count,
    });
  }

  /** The reason, if the event is a rejection. */
  get rejectedFor(): string | undefined {
    const { record } = this;
    if (record.kind === REJECTED_RECORD) return readRejectedRecord(record).reason;
    const event = record.kind === PACKED ? this.delivery.event : undefined;
    return event?.event === 'rejected' ? event.reason : undefined;
  }

  /** False after the last event. */
  next(): boolean {
    const { record } = this;
    this.decoded = undefined;
    while (record.next()) {
      if (record.kind === CAUSE_RECORD) {
        this.readCause();
      } else if (record.kind === SPECIALIST_NOTE) {
        (this.specialists ??= new Set()).add(this.numberAt(RECORD_HEAD_BYTES));
      } else if (record.kind !== NAMES_RECORD && !isNote(record.kind)) {
        this.count++;
        return true;
      }
    }
    return false;
  }

  /** A number in the header of a fixed record. */
  numberAt(offset: number): number {
    return this.record.view.getUint32(this.record.at + offset, true);
  }

  protected readCause(): void {
    const { timeMs, nanos, session, requestId } = readCauseRecord(this.record);
    this.causeAt = this.record.at;
    this.timeUs = 1000 * timeMs + Math.floor(nanos / 1000);
    this.timeMs = timeMs;
    this.session = session;
    // A session may read other causes while this one's events are still being delivered.
    this.requestId =
      requestId instanceof TextSlice
        ? this.requestText.set(requestId.bytes, requestId.start, requestId.length)
        : requestId;
  }
}

/** Walks over the records that an output holds for one specialist, as if they were its events. */
export class SpecialistReader extends OutputReader {
  constructor(
    log: string,
    output: OutputReader['output'],
    names: NameReader,
    private readonly member: number,
  ) {
    super(log, output, names);
  }

  override next(): boolean {
    const { record } = this;
    while (record.next()) {
      if (record.kind === CAUSE_RECORD) this.readCause();
      if (record.kind !== SPECIALIST_NOTE || this.numberAt(RECORD_HEAD_BYTES) !== this.member)
        continue;
      this.count++;
      record.end = record.at + SPECIALIST_NOTE_BYTES;
      return record.next();
    }
    return false;
  }
}
