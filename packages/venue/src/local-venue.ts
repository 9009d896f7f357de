import { decodeSnapshot, encodeSnapshot, FIRST_VERSION, type Machine } from '@parkett/log';
import {
  decodeEvent,
  parseCommand,
  presentEvent,
  Refusal,
  type Command,
  type Report,
} from '@parkett/protocol';
import { authorize, goesToControl, rejection, route } from './admission.js';
import { ControlMachine } from './control/control-machine.js';
import type { ControlItem } from './control/items.js';
import { commandItem, type PartitionItem } from './partition/items.js';
import { PartitionMachine } from './partition/partition-machine.js';

const START_MS = Date.parse('2026-01-05T09:00:00+01:00');
/** The operator's logon is the first and only one. */
const EPOCH = 1;

/** The cluster's machines in one process, on a virtual clock, with the operator logged on. */
export class LocalVenue {
  nowMs = START_MS;
  private control = new ControlMachine(1);
  private partition = new PartitionMachine();

  constructor() {
    const tokenHash = 'local';
    this.toControl({ kind: 'operator-token', tokenHash });
    this.toControl({
      kind: 'logon',
      gateway: '',
      ticket: 1,
      tokenHash,
      session: null,
      attempt: null,
    });
  }

  /** Gives a command as the operator, for the `member` that it names. */
  submit(raw: unknown): Report[] {
    const named = (raw as { member?: string } | null | undefined)?.member;
    const command = parseCommand(raw);
    const result = command instanceof Refusal ? command : this.enter(command, named);
    return result instanceof Refusal
      ? [presentEvent(rejection(result, raw, named), this.nowMs)]
      : result;
  }

  advanceTo(nowMs: number): Report[] {
    this.nowMs = Math.max(this.nowMs, nowMs);
    return this.toPartition([]);
  }

  seed(value: number): void {
    this.toPartition([{ kind: 'secret', day: '', secret: `seed ${value}` }]);
  }

  disconnect(member: string): Report[] {
    return this.toPartition([{ kind: 'drop-member', member }]);
  }

  /** Goes on from the bytes of a snapshot. */
  restart(): void {
    this.control = throughSnapshot(this.control, new ControlMachine(1));
    this.partition = throughSnapshot(this.partition, new PartitionMachine());
  }

  private enter(command: Command, named: string | undefined): Report[] | Refusal {
    const actingFor = authorize(command, null, named);
    if (actingFor instanceof Refusal) {
      return actingFor;
    }
    if (command.op === 'token') {
      return new Refusal('not-supported', 'only a running venue gives out tokens');
    }
    if (goesToControl(command)) {
      const item = commandItem(EPOCH, null, actingFor, command);
      return this.toControl({ kind: 'command', item, tokenHash: null });
    }
    const partition = route(command, actingFor, this.control.state);
    return partition instanceof Refusal
      ? partition
      : this.toPartition([commandItem(EPOCH, null, actingFor, command)]);
  }

  private toControl(item: ControlItem): Report[] {
    this.control.advance(this.nowMs);
    this.control.apply(item);
    const records = this.control.takeRecords();
    const outbox = this.control.state.outboxes[0]!;
    const reports = this.toPartition(outbox.batches.flat());
    outbox.confirm(outbox.lastSequence);
    for (const record of records) {
      if (record.kind === 'result' && record.answer !== null) {
        reports.push(presentEvent(decodeEvent(record.answer), record.timeMs));
      }
    }
    return reports;
  }

  private toPartition(items: PartitionItem[]): Report[] {
    this.partition.advance(this.nowMs);
    for (const item of items) {
      this.partition.apply(item);
    }
    const reports: Report[] = [];
    for (const [timeMs, , , , events] of this.partition.takeRecords()) {
      for (const event of events) {
        reports.push(presentEvent(decodeEvent(event), timeMs));
      }
    }
    return reports;
  }
}

function throughSnapshot<M extends Machine>(from: M, to: M): M {
  const bytes = Buffer.concat([...encodeSnapshot(FIRST_VERSION, from.snapshot())]);
  for (const chunk of decodeSnapshot(bytes)) {
    to.restore(chunk);
  }
  return to;
}
