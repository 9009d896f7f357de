import { encodeEntry, type Stored } from '@parkett/log';
import { NO_CAUSE, writeCommand, type PartitionItem } from '@parkett/machine';
import {
  CountingNames,
  RecordWriter,
  type Actor,
  type Command,
  type MarketQuestion,
} from '@parkett/schema';
import { BATCH_COMMANDS } from './rig.js';

/** Makes a partition's entries, as the control machine and a gateway would. */
export class LogWriter {
  readonly names = new CountingNames();
  private readonly writer = new RecordWriter();
  private readonly entries: Stored[] = [];
  private count = 0;
  private position = 0;

  get hasEntry(): boolean {
    return this.entries.length > 0;
  }

  /** The session's number is also its epoch. */
  logOn(actor: Actor): void {
    const { member, user, session } = actor;
    const users: [number, string, string][] = [
      [this.names.memberNumber(member), member, member],
      [this.names.userNumber(member, user), member, user],
    ];
    this.item({ kind: 'names', names: { instruments: [], users } });
    this.item({ kind: 'logon', party: { ...actor, epoch: session } });
  }

  command(epoch: number, requestId: number | null, command: Command): void {
    if (command.op === 'instrument') {
      const id = command.instrument;
      const instruments: [number, string][] = [[this.names.instrumentNumber(id), id]];
      this.item({ kind: 'names', names: { instruments, users: [] } });
    }
    writeCommand(this.writer, this.names, epoch, requestId, null, command);
    this.added();
  }

  /** As the risk desk sends it. */
  riskQuestion(question: MarketQuestion): void {
    this.item({ kind: 'question', from: 'risk', index: 0, cause: NO_CAUSE, question });
  }

  item(item: PartitionItem): void {
    this.writer.pack(item);
    this.added();
  }

  takeEntries(): Stored[] {
    if (this.count > 0) this.endEntry();
    return this.entries.splice(0);
  }

  private added(): void {
    if (++this.count === BATCH_COMMANDS) this.endEntry();
  }

  private endEntry(): void {
    const { count } = this;
    const position = ++this.position;
    const items = this.writer.take();
    const data = encodeEntry({ kind: 'batch', producer: 'p', sequence: position, items, count });
    this.entries.push({ position, timeMs: 0, nanos: 0, data });
    this.count = 0;
  }
}
