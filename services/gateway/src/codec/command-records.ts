import type { Envelope } from '@parkett/reference';
import {
  blankCommandHead,
  checkEntry,
  checkText,
  isEntryRecord,
  NO_NUMBER,
  PACKED,
  readEntry,
  RECORD_HEAD_BYTES,
  RecordError,
  recordsOfMessage,
  Rejection,
  UNKNOWN_INSTRUMENT,
  type EntryCommand,
  type NameReader,
  type RecordReader,
  type StoredRequestId,
} from '@parkett/schema';
import { checkCount, decodeValue } from './codec.js';

const NOBODY_NAMED: Envelope = {};

function refuseDamage(error: unknown): Rejection {
  if (error instanceof Rejection) return error;
  if (error instanceof RecordError)
    return new Rejection('malformed', `the record is ${error.message}`);
  throw error;
}

/**
 * A member's message of records, which nothing has vouched for. It is read one command at a time, as
 * the session has room, since all readers fill the same objects.
 */
export class CommandRecords {
  /** These three are set by `readEntry`, and are as much as is known of a refused command. */
  requestId: StoredRequestId = null;
  envelope = NOBODY_NAMED;
  entry: EntryCommand | undefined;
  /** False once every command is taken. */
  hasMore: boolean;
  private readonly head = blankCommandHead();

  /** The whole message is refused unless it can be split into its records. */
  static of(message: Buffer): CommandRecords | Rejection {
    let count = 0;
    try {
      for (const reader = recordsOfMessage(message); reader.next();) count++;
    } catch (error) {
      if (!(error instanceof RecordError)) throw error;
      return new Rejection('malformed', `the message is ${error.message}`);
    }
    return checkCount(count) ?? new CommandRecords(recordsOfMessage(message));
  }

  private constructor(private readonly reader: RecordReader) {
    this.hasMore = reader.next();
  }

  /** Whether the present command is in its general form. */
  get isPacked(): boolean {
    return this.reader.kind === PACKED;
  }

  /** The value of a packed command, or a `Rejection`. */
  unpack(): unknown {
    const { bytes, at, end } = this.reader;
    return decodeValue(bytes.subarray(at + RECORD_HEAD_BYTES, end), true);
  }

  advance(): void {
    this.hasMore = this.reader.next();
  }

  /** Holds the present record against all the rules of its JSON form. The command is a reused one. */
  readEntry(names: NameReader, byOperator: boolean): EntryCommand | Rejection {
    const { reader, head } = this;
    this.requestId = head.requestId = null;
    this.envelope = NOBODY_NAMED;
    this.entry = undefined;
    if (!isEntryRecord(reader.kind)) {
      return new Rejection('malformed', `no command has the record kind ${reader.kind}`);
    }
    try {
      try {
        this.entry = readEntry(reader, names, head);
      } finally {
        // If the damage lies behind the id, the sender can still learn which command it was.
        this.takeRequestId(head.requestId);
      }
    } catch (error) {
      return refuseDamage(error);
    }
    return (
      this.checkHead(names, byOperator) ??
      checkEntry(this.entry) ??
      this.checkInstrument(this.entry) ??
      this.entry
    );
  }

  private takeRequestId(requestId: StoredRequestId): void {
    if (requestId !== null && typeof requestId !== 'number')
      checkText('requestId', requestId, 'id');
    this.requestId = requestId;
  }

  private checkHead(names: NameReader, byOperator: boolean): Rejection | undefined {
    const { epoch, actingFor } = this.head;
    if (epoch !== 0) {
      return new Rejection('malformed', `epoch must be 0, not ${epoch}; the gateway fills it in`);
    }
    if (actingFor === NO_NUMBER) return undefined;
    // This names nobody, so that no member can look up the others by their numbers.
    if (!byOperator) {
      return new Rejection(
        'not-permitted',
        'only the operator acts for a user; actingFor must be 0',
      );
    }
    const user = names.user(actingFor);
    if (user === undefined) {
      return new Rejection('unknown-member', `no user has the number ${actingFor}`);
    }
    this.envelope = user;
    return undefined;
  }

  private checkInstrument({ instrument }: EntryCommand): Rejection | undefined {
    if (instrument !== UNKNOWN_INSTRUMENT) return undefined;
    const message = `no instrument has the number ${this.head.instrumentNumber}`;
    return new Rejection('unknown-instrument', message);
  }
}
