import {
  blankCommandHead,
  fitsRecord,
  NO_NUMBER,
  PACKED,
  parseCommand,
  RECORD_HEAD_BYTES,
  RecordWriter,
  Rejection,
  takeRecordMessage,
  writeEntry,
  type CommandInput,
  type OrderInput,
  presentEntry,
  readEntry,
  recordsOfMessage,
} from '@parkett/schema';
import { encodeChecked, identify, type Outgoing } from './encoding.js';
import type { KnownNames } from './known-names.js';

/** Who is logged on. The operator has no member. */
export interface Sender {
  readonly member: string | null;
  readonly user: string;
}

/** Gives the commands of a message again. */
export type ReadBack = () => CommandInput[];

function hasRecord({ op }: CommandInput): boolean {
  return op === 'order' || op === 'cancel' || op === 'modify' || op === 'quote';
}

/**
 * Makes messages of records. Whatever is in any way unusual goes in its general form, so the gateway
 * answers it as it would in any other encoding.
 */
export class CommandEncoder {
  /** Set if the last message has all that its commands said. */
  readBack: ReadBack | undefined;
  private readonly writer = new RecordWriter();
  private readonly head = blankCommandHead();

  constructor(
    private readonly names: KnownNames,
    private readonly sender: Sender,
  ) {}

  /** Throws for a command that is not plain data. */
  encode(batch: readonly Outgoing[]): Buffer {
    let isPlain = true;
    try {
      for (const outgoing of batch) {
        const isRecord = this.putRecord(outgoing);
        if (!isRecord) this.putPacked(outgoing);
        const { member, user } = outgoing.input as OrderInput;
        isPlain &&= isRecord && member === undefined && user === undefined;
      }
    } catch (error) {
      this.writer.take();
      throw error;
    }
    const message = takeRecordMessage(this.writer);
    this.readBack = isPlain ? () => this.decode(message) : undefined;
    return message;
  }

  private decode(message: Buffer): CommandInput[] {
    const commands: CommandInput[] = [];
    const head = blankCommandHead();
    for (const reader = recordsOfMessage(message); reader.next();)
      commands.push(presentEntry(readEntry(reader, this.names, head)));
    return commands;
  }

  private putRecord({ input, requestId }: Outgoing): boolean {
    if (!hasRecord(input)) return false;
    const { instrument, member, user, persistent, lean } = input as OrderInput;
    // A record can't tell these from their defaults, and a high-frequency user must not give them.
    if (persistent === true || lean === false) return false;
    const instrumentNumber = this.names.instrumentNumber(instrument);
    const actingFor = this.actingFor(member, user);
    if (instrumentNumber === undefined || actingFor === undefined) return false;
    const command = parseCommand(input);
    if (command instanceof Rejection || !fitsRecord(command)) return false;
    const { head } = this;
    head.instrumentNumber = instrumentNumber;
    head.actingFor = actingFor;
    head.requestId = requestId;
    writeEntry(this.writer, head, command);
    return true;
  }

  /** Undefined if no number says it. */
  private actingFor(member: string | undefined, user: string | undefined): number | undefined {
    const { sender } = this;
    if (sender.member === null) {
      return member === undefined ? undefined : this.names.userNumber(member, user ?? member);
    }
    const own =
      (member ?? sender.member) === sender.member && (user ?? sender.user) === sender.user;
    return own ? NO_NUMBER : undefined;
  }

  private putPacked(outgoing: Outgoing): void {
    const { writer } = this;
    const packed = encodeChecked(identify(outgoing), true);
    const at = writer.begin(PACKED, RECORD_HEAD_BYTES + packed.length) + RECORD_HEAD_BYTES;
    writer.bytes.set(packed, at);
    writer.end(at + packed.length);
  }
}
