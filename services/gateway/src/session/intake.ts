import type { Party } from '@parkett/machine';
import { goesToControl, type Envelope } from '@parkett/reference';
import {
  deskOf,
  goesToPostTrade,
  isDesk,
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
import { Dispatcher, type ControlResult } from './dispatcher.js';
import type { Gateway } from './gateway.js';
import type { Peer } from './session.js';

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

/**
 * A session's commands, each waiting for its turn. A command goes either straight to a partition or
 * by way of the control log. Only one of the two ways is in use at a time, so that a mass cancel
 * meets the orders sent before it, and an order meets the instrument listed before it.
 */
export class Intake {
  private readonly dispatcher: Dispatcher;
  private party: Party | undefined;
  private queue: unknown[] = [];
  private head = 0;
  /** When the oldest command in the queue came in. */
  private receivedMs = 0;

  constructor(
    private readonly gateway: Gateway,
    private readonly peer: Peer,
  ) {
    this.dispatcher = new Dispatcher(gateway, peer);
  }

  get idle(): boolean {
    return this.dispatcher.idle;
  }

  /** Commands wait until this is called. */
  open(party: Party): void {
    this.party = party;
    this.dispatcher.open(party);
    this.drain();
  }

  /** Drops the commands that have not been taken yet. */
  shut(): void {
    this.party = undefined;
    this.dispatcher.shut();
    this.queue = [];
    this.head = 0;
  }

  /** A `Rejection` stands for a message that could not be read, and `CommandRecords` for all in one. */
  push(commands: unknown[]): void {
    this.receivedMs = this.queue.length === 0 ? performance.now() : this.receivedMs;
    this.queue = this.queue.length === 0 ? commands : this.queue.concat(commands);
    this.drain();
  }

  onAnswer(log: string): void {
    if (isDesk(log)) {
      return this.dispatcher.onDeskAnswer(log);
    }
    if (this.dispatcher.onPartitionAnswer() && this.queue.length > 0) {
      const { atPartitions } = this.dispatcher;
      if (atPartitions === 0 || atPartitions === MAX_UNANSWERED / 2) {
        // Not at once: the events that follow this answer must be delivered before any `done`.
        this.gateway.context.clock.after(0, () => this.drain());
      }
    }
  }

  onControlResult(result: ControlResult): void {
    this.dispatcher.onControlResult(result, () => this.drain());
  }

  private drain(): void {
    this.dispatcher.beginRun(this.receivedMs);
    try {
      while (
        this.party &&
        this.head < this.queue.length &&
        this.take(this.queue[this.head], this.party)
      ) {
        this.head++;
      }
    } catch (error) {
      // Whatever one session sends, it must not end the others.
      this.gateway.context.logger.error({ err: error }, 'a command could not be taken');
      this.peer.close('fault');
    }
    const empty = this.head >= this.queue.length;
    if (empty) {
      this.queue = [];
      this.head = 0;
    }
    this.peer.setReading(empty);
  }

  /** Sends a command on or refuses it. False means that it has to wait. */
  private take(queued: unknown, party: Party): boolean {
    if (queued instanceof CommandRecords) {
      return this.takeRecords(queued, party);
    }
    const note = queued instanceof Noted ? queued.note : undefined;
    const raw = queued instanceof Noted ? queued.command : queued;
    const command = raw instanceof Rejection ? raw : parseCommand(raw);
    if (!(command instanceof Rejection) && !this.hasRoomFor(command)) {
      return false;
    }
    const envelope = (raw ?? {}) as Envelope & { requestId?: RequestId };
    const { requestId } = envelope;
    const rejection =
      command instanceof Rejection
        ? command
        : this.dispatcher.admit(command, envelope, note ?? requestId ?? null, party);
    if (rejection !== undefined) {
      this.dispatcher.refuse(
        rejection,
        raw,
        envelope.member,
        note ?? tryParse(requestIdSchema, requestId)?.data,
        party,
      );
    }
    return true;
  }

  private takeRecords(records: CommandRecords, party: Party): boolean {
    for (; records.hasMore && this.party; records.advance()) {
      const taken = records.isPacked
        ? this.take(records.unpack(), party)
        : this.takeEntry(records, party);
      if (!taken) {
        return false;
      }
    }
    return true;
  }

  /** The record is read only once there is room, as nothing that is read from it can be kept. */
  private takeEntry(records: CommandRecords, party: Party): boolean {
    if (!this.partitionsHaveRoom) {
      return false;
    }
    const command = records.readEntry(this.gateway.control.state.names, party.member === null);
    const { entry, envelope, requestId } = records;
    const rejection =
      command instanceof Rejection
        ? command
        : this.dispatcher.admit(command, envelope, requestId, party);
    if (rejection !== undefined) {
      const named = entry && { instrument: entry.instrument, id: String(entry.id) };
      this.dispatcher.refuse(rejection, named, envelope.member, keptRequestId(requestId), party);
    }
    return true;
  }

  private get partitionsHaveRoom(): boolean {
    return this.dispatcher.atControl === 0 && this.dispatcher.atPartitions < MAX_UNANSWERED;
  }

  private hasRoomFor(command: Command): boolean {
    if (isEntry(command)) {
      return this.partitionsHaveRoom;
    }
    if (deskOf(command) !== undefined) {
      return this.dispatcher.atControl === 0;
    }
    // A query waits for the session's orders, so that it finds their trades.
    if (goesToPostTrade(command)) {
      return this.dispatcher.atPartitions + this.dispatcher.atControl === 0;
    }
    return goesToControl(command)
      ? this.dispatcher.atPartitions === 0 && this.dispatcher.atControl < MAX_UNANSWERED_AT_CONTROL
      : this.partitionsHaveRoom;
  }
}
