import type { Output } from '@parkett/log';
import {
  actorOf,
  CONTROL,
  type ActionRecord,
  type CommandItem,
  type ControlRecord,
} from '@parkett/machine';
import type { ControlState } from '@parkett/reference';
import {
  blankCommandHead,
  CANCELLED_RECORD,
  CAUSE_RECORD,
  COMMAND_NOTE,
  commandOfPlain,
  isEntry,
  isEntryRecord,
  knowsNamesOf,
  NAMES_RECORD,
  ORDER_STATE_RECORD,
  presentCommand,
  presentEvent,
  readCancelledRecord,
  readCauseRecord,
  readEntry,
  readEvent,
  readOrderStateRecord,
  readRefillRecord,
  RECORD_HEAD_BYTES,
  RecordReader,
  REFILL_RECORD,
  unpackAll,
  type AddressedEvent,
  type CancelledEvent,
  type Command,
  type MarketEvent,
  type OrderStateEvent,
  type RejectedEvent,
  SPECIALIST_NOTE,
} from '@parkett/schema';
import { EventRows, priceOrNone, type OrderFacts, type Owner } from './event-rows.js';
import { addCorrection, addTrade } from './trade-rows.js';

type LogOutput = Pick<Output, 'producer' | 'sequence' | 'body'>;
/** The fields that a fixed record and its event have in common. */
type Common<Event> = Omit<Event, keyof OrderFacts | keyof Owner | 'instrument' | 'event'> &
  OrderFacts;

/** Whether the state has come as far as the log that made the output. */
export function canRead(
  state: ControlState,
  log: string,
  { producer, sequence, body }: LogOutput,
): boolean {
  if (log === CONTROL) return true;
  const knowsBatch = producer !== CONTROL || state.outboxes.lastSequence(log) >= sequence;
  return knowsBatch && knowsNamesOf(body, state.names);
}

/** Turns a log's outputs into rows. What changes nothing, such as a restatement, gets none. */
export class OutputRows extends EventRows {
  private readonly head = blankCommandHead();
  /** The last rejection's, for the note that may follow it. */
  private message = '';

  addOutput({ producer, sequence, body }: LogOutput): void {
    if (this.tail.log === CONTROL) {
      for (const record of unpackAll<ControlRecord>(body))
        if (record.kind === 'action') this.addAction(record);
      return;
    }
    if (producer === CONTROL) this.setControl(sequence);
    for (const reader = new RecordReader(body); reader.next();) this.addRecord(reader);
  }

  private addRecord(reader: RecordReader): void {
    const { names } = this.state;
    switch (reader.kind) {
      case NAMES_RECORD:
      case SPECIALIST_NOTE:
        return;
      case CAUSE_RECORD: {
        const { timeMs, nanos, session } = readCauseRecord(reader);
        return this.setCause(timeMs, nanos, session);
      }
      case ORDER_STATE_RECORD: {
        const order = readOrderStateRecord(reader);
        return this.addState(
          order.event,
          names.instrument(order.instrument)!,
          names.user(order.user)!,
          order,
        );
      }
      case CANCELLED_RECORD: {
        const order = readCancelledRecord(reader);
        return this.addCancelled(
          names.instrument(order.instrument)!,
          names.user(order.user)!,
          order,
        );
      }
      case REFILL_RECORD: {
        const order = readRefillRecord(reader);
        const columns = this.add('refilled', names.instrument(order.instrument));
        this.setOrder(names.user(order.user)!, order.side, order);
        columns.price.set(this.row, order.price);
        return columns.quantity.set(this.row, order.quantity);
      }
      case COMMAND_NOTE:
        return this.addNote(
          new RecordReader(reader.bytes.subarray(reader.at + RECORD_HEAD_BYTES, reader.end)),
        );
      default:
        return this.addEvent(readEvent(reader, names));
    }
  }

  private addEvent(event: MarketEvent): void {
    switch (event.event) {
      case 'accepted':
      case 'modified':
      case 'triggered':
      case 'restated':
      case 'stop-moved':
        return this.addState(event.event, event.instrument, event, event);
      case 'cancelled':
        return this.addCancelled(event.instrument, event, event);
      case 'trade':
        return addTrade(this, event);
      case 'rejected':
        return this.addRejected(event);
      case 'addressed':
        return this.addAddressed(event);
      case 'book':
      case 'done':
        return;
      default: {
        const { time: _, ...shown } = presentEvent(event, this.timeMs);
        return this.addShown(shown);
      }
    }
  }

  private addState(
    event: string,
    instrument: string,
    owner: Owner,
    order: Common<OrderStateEvent>,
  ): void {
    if (event === 'restated' || event === 'stop-moved') return;
    const columns = this.add(event, instrument);
    const { row } = this;
    this.setOrder(owner, order.side, order);
    if (event === 'modified') this.setColleague(owner);
    columns.type.set(row, order.type);
    columns.condition.set(row, order.condition);
    columns.price.set(row, priceOrNone(order.price));
    columns.quantity.set(row, order.executed + order.remaining);
  }

  private addCancelled(instrument: string, owner: Owner, order: Common<CancelledEvent>): void {
    const columns = this.add('cancelled', instrument);
    const { row } = this;
    this.setOrder(owner, order.side, order);
    this.setColleague(owner);
    columns.reason.set(row, order.reason);
    columns.price.set(row, priceOrNone(order.price));
    columns.quantity.set(row, order.quantity);
  }

  private addRejected({
    instrument,
    id,
    member,
    user,
    reason,
    message,
    heldId,
  }: RejectedEvent): void {
    this.add('rejected', instrument);
    // The end of a freeze is another's command.
    const sender = heldId || !this.by?.member ? { member, user: user ?? member } : this.by;
    this.setFields({ ...sender, id, reason, message });
    this.message = message;
  }

  private addAddressed({ body, to, askerOnly }: AddressedEvent): void {
    if (askerOnly || ('status' in body && body.status === 'restated')) return;
    if (body.event === 'trade-reversed' || body.event === 'trade-changed') {
      return addCorrection(this, body, (member) => to.some((told) => told.member === member));
    }
    const isOwn = 'member' in body && body.member === this.by?.member;
    // The user of a limit or a stop is whom it is for.
    const sender = isOwn && !('setBy' in body) ? this.by : {};
    this.addShown({ ...sender, ...body });
    if (isOwn && 'setBy' in body) this.columns.byUser.set(this.row, this.by!.user);
  }

  private addShown({
    event,
    instrument,
    ...fields
  }: {
    event: string;
    instrument?: string | undefined;
  }): void {
    this.add(event, instrument);
    this.setFields(fields);
  }

  private addNote(reader: RecordReader): void {
    const { names } = this.state;
    reader.next();
    if (isEntryRecord(reader.kind)) {
      const command = readEntry(reader, names, this.head);
      return this.completeRejection(command, names.user(this.head.actingFor));
    }
    const [, , actingFor, plain] = reader.unpack() as CommandItem;
    const command = commandOfPlain(plain);
    const actor =
      actingFor === null ? undefined : actorOf({ ...this.by!, session: 0, epoch: 0 }, actingFor);
    if (isEntry(command)) this.completeRejection(command, actor);
    else
      this.addCommand(presentCommand(command), actor && { member: actor.member, user: actor.user });
  }

  private completeRejection(command: Command, actedFor: Owner | undefined): void {
    const { instrument: _, ...fields } = presentCommand(command) as { instrument?: string };
    this.setFields({ ...fields, message: this.message });
    if (actedFor) this.setOwner(actedFor);
  }

  private addAction({ timeMs, nanos, by, command, operation, rejection }: ActionRecord): void {
    this.timeMs = timeMs;
    this.nanos = nanos;
    this.by = by;
    const given = command ? presentCommand(commandOfPlain(command)) : operation!;
    this.addCommand(given, { ...(by.member !== null && this.by), ...rejection });
  }

  /** The command stays whole under `command`, since its fields may mean other things than the columns do. */
  private addCommand(command: { op: string }, fields: object | undefined): void {
    const { op, id, instrument } = command as {
      op: string;
      id?: string;
      instrument?: string | null;
    };
    this.add('command', (op === 'instrument' ? id : instrument) ?? undefined);
    this.setFields({ op, session: this.by?.session, ...fields, command });
  }
}
