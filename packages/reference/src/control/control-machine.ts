import { checkRole } from '@parkett/access';
import { FORMAT_1 } from '@parkett/log';
import {
  actorOf,
  isOperatorAction,
  refuseItem,
  rejectedEvent,
  RequestKeys,
  unpackItem,
  type ActionRecord,
  type Awaited,
  type CommandItem,
  type ControlItem,
  type ControlRecord,
  type Outboxes,
  type Party,
  type VenueMachine,
} from '@parkett/machine';
import {
  commandOfPlain,
  RecordReader,
  RecordWriter,
  Rejection,
  type Command,
  type MarketEvent,
} from '@parkett/schema';
import { Admission } from './admission.js';
import { answerControlQuery, showShares } from './control-queries.js';
import { Instruments, type Outcome } from './instruments.js';
import { Resharding } from './resharding.js';
import type { LiveSession } from './sessions.js';
import { ControlState } from './state.js';

/** What a member's administrator does is recorded like all that an operator does. */
const ON_RECORD = new Set(['member', 'token', 'password']);

/** Owns members, tokens, sessions and the instruments' partitions, and tells the other logs. */
export class ControlMachine implements VenueMachine {
  /** The log's version, whose rules it follows. */
  version = 0;
  readonly state: ControlState;
  readonly outboxes: Outboxes;
  private readonly admission: Admission;
  readonly instruments: Instruments;
  private readonly resharding: Resharding;
  private readonly keys = new RequestKeys();
  private timeMs = 0;
  private nanos = 0;
  private readonly output = new RecordWriter();
  private records: ControlRecord[] = [];

  /** `partitions` is the number at the venue's first start. */
  constructor(partitions: number) {
    this.state = new ControlState(partitions);
    this.outboxes = this.state.outboxes;
    this.resharding = new Resharding(this.state);
    this.instruments = new Instruments(
      this.state,
      this.resharding,
      () => this.version === FORMAT_1,
    );
    this.admission = new Admission(this.state, (record) => this.records.push(record));
  }

  setVersion(version: number): void {
    this.version = version;
  }

  advance(timeMs: number, nanos = 0): void {
    this.timeMs = timeMs;
    this.nanos = nanos;
  }

  apply(items: Buffer): void {
    for (const reader = new RecordReader(items); reader.next();) this.applyItem(unpackItem(reader));
    this.resharding.releaseIfDrained();
  }

  private applyItem(item: ControlItem): void {
    const { sessions, users } = this.state;
    switch (item.kind) {
      case 'logon':
        return this.admission.logOn(item);
      case 'logoff': {
        const session = sessions.get(item.epoch);
        return void this.admission.logOff(session ? [session] : [], 'unavailable');
      }
      case 'command':
        return this.execute(item.item, item.tokenHash);
      case 'operation':
        return this.noteAction({
          by: { member: null, user: item.operator },
          operation: item.operation,
        });
      case 'reshard':
        return this.resharding.addPartitions(item.partitions);
      case 'partition-ready':
        return this.resharding.onPartitionReady(item.log);
      case 'assign':
        return this.resharding.assign(item.product, item.partition);
      case 'drained':
        return this.resharding.onDrained(item.move, item.gateway);
      case 'product-arrived':
        return this.resharding.onArrived();
      case 'gateway-lost': {
        const isLost = ({ gateway, party }: LiveSession): boolean =>
          gateway === item.gateway && party.epoch <= item.upToEpoch;
        return void this.admission.logOff(sessions.all().filter(isLost), 'unavailable');
      }
      case 'confirm':
        return this.outboxes.confirm(item);
      case 'secret':
        if (item.day > this.state.secretDay) {
          this.state.secretDay = item.day;
          this.state.tellAll(item);
        }
        return;
      case 'restored':
        return void (this.state.idFloor = Math.max(this.state.idFloor, item.idFloor));
      case 'eti-key':
        return void (this.state.etiKey ||= item.privateKey);
      case 'operator-token':
        return void this.admission.setToken(users.operator, item.tokenHash);
      default:
        refuseItem(item);
    }
  }

  takeOutput(): Buffer {
    this.outboxes.endEntry();
    for (const record of this.records.splice(0)) this.output.pack(record);
    return this.output.take();
  }

  nextTimerMs(): undefined {
    return undefined;
  }

  *snapshot(): Iterable<unknown> {
    yield* this.state.snapshot();
    yield* this.keys.snapshot();
  }

  restore(chunk: unknown): void {
    if (!this.keys.restore(chunk)) {
      this.state.restore(chunk);
    }
  }

  private execute(item: CommandItem, tokenHash: string | null): void {
    const [epoch, , actingFor, stored] = item;
    const party = this.state.sessions.get(epoch)?.party;
    if (party === undefined) {
      return;
    }
    const repeat = this.keys.repeatedResult(party, item, this.timeMs);
    if (repeat !== undefined) {
      return void this.records.push(repeat);
    }
    const command = commandOfPlain(stored);
    const report = (answer: MarketEvent | null, awaited: Awaited): void => {
      const { timeMs } = this;
      const result = { kind: 'result', epoch, timeMs, answer, awaited } as const;
      this.records.push(result);
      this.keys.noteResult(result);
    };
    const outcome = this.decide(command, party, item, tokenHash);
    if (isOperatorAction(party, command) || ON_RECORD.has(command.op)) {
      const { member, user, session } = party;
      const { reason, message } = outcome as Rejection;
      const rejection = outcome instanceof Rejection ? { reason, message } : undefined;
      this.noteAction({ by: { member, user, session }, command: stored, rejection });
    }
    if (outcome instanceof Rejection) {
      report(rejectedEvent(outcome, command, party.member ?? actingFor), []);
    } else {
      const { answer = { event: 'done', op: command.op } } = outcome;
      report(outcome.answered ? null : answer, outcome.awaited);
    }
  }

  private noteAction(action: Omit<ActionRecord, 'kind' | 'timeMs' | 'nanos'>): void {
    const { timeMs, nanos, version } = this;
    if (version !== FORMAT_1) this.records.push({ kind: 'action', timeMs, nanos, ...action });
  }

  private decide(
    command: Command,
    party: Party,
    item: CommandItem,
    tokenHash: string | null,
  ): Outcome | Rejection {
    const { listings, participants } = this.state;
    const actor = actorOf(party, item[2]);
    const user = actor.member && checkRole(participants, actor.member, actor.user, command.op);
    if (user instanceof Rejection) {
      return user;
    }
    const relay = (): Outcome => ({
      awaited: this.state.tellAll({ kind: 'relayed', party, item, answer: false }),
    });
    switch (command.op) {
      case 'instrument':
        return this.instruments.list(command, party, item, true);
      case 'instrument-change':
        return this.instruments.change(command, party, item);
      case 'delist':
        return this.instruments.delist(command, party, item);
      case 'token':
      case 'password':
        return this.admission.changeToken(command, actor, tokenHash);
      case 'operator':
        return this.admission.changeOperator(command, tokenHash);
      case 'member': {
        const clearer = participants.member(command.id)?.clearer;
        const outcome = this.admission.changeMember(command, actor) ?? relay();
        if (clearer !== undefined && clearer !== participants.clearerOf(command.id))
          this.state.pastClearers.add(
            command.id,
            clearer,
            this.state.newestBatches(this.state.partitionLogs),
          );
        return outcome;
      }
      case 'import':
        return this.instruments.importPart(command, party);
      // The first release logged this query.
      case 'members': {
        const answer = answerControlQuery(this.state, actor, command);
        return answer instanceof Rejection ? answer : { awaited: [], answer };
      }
      case 'set-shares': {
        const known = showShares(this.state, actor, command);
        if (known instanceof Rejection) return known;
        this.state.shares.update(command);
        return { ...relay(), answer: showShares(this.state, actor, command) as MarketEvent };
      }
      case 'index':
        return listings.addIndex(command.id) ?? relay();
      case 'schedule':
        return this.instruments.schedule(command, relay);
      default:
        return relay();
    }
  }
}
