import { goesToControl, isControlQuery, type Envelope } from '@parkett/reference';
import {
  deskOf,
  goesToPostTrade,
  goesToTestVenue,
  isEntry,
  keptRequestId,
  parseCommand,
  Rejection,
  requestIdSchema,
  tryParse,
  type Command,
  type RequestId,
} from '@parkett/schema';
import { CommandRecords } from '../codec/command-records.js';
import type { Dispatcher } from './dispatcher.js';
import type { Gateway } from './gateway.js';
import type { Peer } from './peer.js';

/** Past these, the gateway stops reading the connection until answers have come. */
const MAX_UNANSWERED = 10_000;
const MAX_UNANSWERED_AT_CONTROL = 500;

/**
 * A command with a note of the gateway's own in place of a `requestId`. The note is stored with the
 * command and its events, so any gateway can read it later. Unlike an id, it may hold any text.
 */
export class Noted {
  constructor(
    readonly command: object,
    readonly note: string,
  ) {}
}

/** A command that an adapter has read and checked, or its refusal. `user` is who gives it. */
export class Prepared {
  constructor(
    readonly command: Command | Rejection,
    readonly requestId: number,
    readonly user: string | undefined,
  ) {}
}

/**
 * A session's commands, each waiting for its turn. A command goes either straight to a partition or
 * by way of the control log. Only one of the two ways is in use at a time, so that a mass cancel
 * meets the orders sent before it, and an order meets the instrument listed before it.
 */
export class Intake {
  /** Set while commands are taken. */
  private dispatcher: Dispatcher | undefined;
  private queue: unknown[] = [];
  private head = 0;
  /** When the oldest command in the queue came in. */
  private receivedMs = 0;
  /** When the newest did, by the clock. */
  private arrivedMs = 0;
  private isMetered = false;
  private isDrainDue = false;
  private awaitsSlot = false;

  constructor(
    private readonly gateway: Gateway,
    private readonly peer: Peer,
  ) {}

  /** Commands wait until this is called. */
  open(dispatcher: Dispatcher): void {
    this.dispatcher = dispatcher;
    this.drain();
  }

  /** Drops the commands that have not been taken yet. */
  shut(): void {
    this.dispatcher = undefined;
    this.queue = [];
    this.head = 0;
  }

  /** A `Rejection` stands for a message that could not be read, and `CommandRecords` for all in one. */
  push(commands: unknown[]): void {
    this.receivedMs = this.queue.length === 0 ? performance.now() : this.receivedMs;
    this.arrivedMs = this.gateway.context.clock.nowMs();
    this.queue = this.queue.length === 0 ? commands : this.queue.concat(commands);
    this.drain();
  }

  onRoom(): void {
    const { dispatcher } = this;
    if (
      this.queue.length === 0 ||
      this.isDrainDue ||
      !dispatcher ||
      dispatcher.atPartitions > MAX_UNANSWERED / 2
    )
      return;
    this.isDrainDue = true;
    // Not at once: the events that follow this answer must be delivered before any `done`.
    this.gateway.context.clock.after(0, () => {
      this.isDrainDue = false;
      this.drain();
    });
  }

  /** Whatever one session sends, it must not end the others. */
  onFault(error: unknown): void {
    this.gateway.context.logger.error({ err: error }, 'a command could not be taken');
    this.peer.close('fault');
  }

  private readonly drain = (): void => {
    this.dispatcher?.beginRun(this.receivedMs, this.arrivedMs);
    this.isMetered = Boolean(this.dispatcher?.account.workPerSecond);
    try {
      while (
        this.dispatcher &&
        this.head < this.queue.length &&
        this.take(this.queue[this.head], this.dispatcher)
      ) {
        this.head++;
      }
    } catch (error) {
      this.onFault(error);
    }
    const empty = this.head >= this.queue.length;
    if (empty) {
      this.queue = [];
      this.head = 0;
    }
    this.peer.setReading(empty);
  };

  /** Sends a command on or refuses it. False means that it has to wait. */
  private take(queued: unknown, dispatcher: Dispatcher): boolean {
    if (queued instanceof CommandRecords) {
      return this.takeRecords(queued, dispatcher);
    }
    if (queued instanceof Prepared) {
      return this.takePrepared(queued, dispatcher);
    }
    const note = queued instanceof Noted ? queued.note : undefined;
    const raw = queued instanceof Noted ? queued.command : queued;
    const command = raw instanceof Rejection ? raw : parseCommand(raw);
    if (!this.mayTake(command, dispatcher)) {
      return false;
    }
    const envelope = (raw ?? {}) as Envelope & { requestId?: RequestId };
    const { requestId } = envelope;
    const rejection =
      command instanceof Rejection
        ? command
        : dispatcher.admit(command, envelope, note ?? requestId ?? null);
    // A command that was refused has not used its slot.
    dispatcher.controlSlot?.();
    dispatcher.controlSlot = undefined;
    if (rejection !== undefined) {
      dispatcher.refuse(
        rejection,
        raw,
        envelope.member,
        note ?? tryParse(requestIdSchema, requestId)?.data,
      );
    }
    return true;
  }

  private takePrepared({ command, requestId, user }: Prepared, dispatcher: Dispatcher): boolean {
    if (!this.mayTake(command, dispatcher)) return false;
    const rejection =
      command instanceof Rejection
        ? command
        : dispatcher.admit(command, envelopeOf(command), requestId, user);
    if (rejection !== undefined) dispatcher.refuse(rejection, undefined, undefined, requestId);
    return true;
  }

  private takeRecords(records: CommandRecords, dispatcher: Dispatcher): boolean {
    for (; records.hasMore && this.dispatcher; records.advance()) {
      const taken = records.isPacked
        ? this.take(records.unpack(), dispatcher)
        : this.takeEntry(records, dispatcher);
      if (!taken) {
        return false;
      }
    }
    return true;
  }

  /** The record is read only once there is room, as nothing that is read from it can be kept. */
  private takeEntry(records: CommandRecords, dispatcher: Dispatcher): boolean {
    if (!partitionsHaveRoom(dispatcher) || !this.hasTurn(dispatcher)) {
      return false;
    }
    const command = records.readEntry(
      this.gateway.control.state.names,
      dispatcher.party.member === null,
    );
    const { entry, envelope, requestId } = records;
    const rejection =
      command instanceof Rejection ? command : dispatcher.admit(command, envelope, requestId);
    if (rejection !== undefined) {
      const named = entry && { instrument: entry.instrument, id: String(entry.id) };
      dispatcher.refuse(rejection, named, envelope.member, keptRequestId(requestId));
    }
    return true;
  }

  private mayTake(command: Command | Rejection, dispatcher: Dispatcher): boolean {
    if (command instanceof Rejection) return this.hasTurn(dispatcher);
    if (!hasRoomFor(command, dispatcher)) return false;
    // Neither its member's other sessions nor their unanswered orders hold up the kill switch.
    if (command.op !== 'stop' && !this.hasTurn(dispatcher)) return false;
    return !goesToControl(command) || this.hasSlot(dispatcher);
  }

  private hasTurn({ account }: Dispatcher): boolean {
    return !this.isMetered || account.intake.admits(this.drain);
  }

  private hasSlot(dispatcher: Dispatcher): boolean {
    const { control: slots } = dispatcher.account.slots;
    if (this.awaitsSlot) return false;
    if ((dispatcher.controlSlot ??= slots.tryTake())) return true;
    this.awaitsSlot = true;
    void slots.take().then((slot) => {
      this.awaitsSlot = false;
      dispatcher.controlSlot = slot;
      this.drain();
    });
    return false;
  }
}

const NOTHING_ASKED: Envelope = {};
const STANDARD_ORDER: Envelope = { lean: false };

/** An adapter gives every term, so an order that is not lean has asked not to be. */
function envelopeOf(command: Command): Envelope {
  return command.op === 'order' && !command.terms.lean ? STANDARD_ORDER : NOTHING_ASKED;
}

function partitionsHaveRoom({ control, atPartitions }: Dispatcher): boolean {
  return control.unanswered === 0 && atPartitions < MAX_UNANSWERED;
}

function hasRoomFor(command: Command, dispatcher: Dispatcher): boolean {
  const { control, atPartitions } = dispatcher;
  if (isEntry(command)) {
    return partitionsHaveRoom(dispatcher);
  }
  if (deskOf(command) !== undefined) {
    return control.unanswered === 0;
  }
  // A query waits for the session's commands, so that it finds their trades and their changes.
  if (goesToPostTrade(command) || isControlQuery(command)) {
    return atPartitions + control.unanswered === 0;
  }
  if (goesToTestVenue(command)) return dispatcher.idle;
  return goesToControl(command)
    ? atPartitions === 0 && !control.isAsking && control.unanswered < MAX_UNANSWERED_AT_CONTROL
    : partitionsHaveRoom(dispatcher);
}
