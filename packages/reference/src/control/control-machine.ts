import { checkMemberChange, checkRole, checkTokenChange, differInRights } from '@parkett/access';
import { FORMAT_1 } from '@parkett/log';
import {
  actorOf,
  commandItem,
  isOperatorAction,
  partitionLogs,
  refuseItem,
  rejectedEvent,
  RequestKeys,
  unpackItem,
  type ActionRecord,
  type Awaited,
  type CommandItem,
  type ControlItem,
  type ControlRecord,
  type DeskItem,
  type LogonItem,
  type Outboxes,
  type PartitionItem,
  type Party,
  type VenueMachine,
} from '@parkett/machine';
import {
  commandOfPlain,
  DESKS,
  RecordReader,
  RecordWriter,
  Rejection,
  type Actor,
  type Command,
  type ImportCommand,
  type InstrumentCommand,
  type LogoffReason,
  type MarketEvent,
  type MemberCommand,
  type OperatorCommand,
  type StoredNames,
  type TokenCommand,
} from '@parkett/schema';
import { answerControlQuery, showShares } from './control-queries.js';
import { differInFacts, factsOf } from './past.js';
import { MAX_SESSIONS_PER_USER, type LiveSession } from './sessions.js';
import { ControlState } from './state.js';
import { checkOperatorChange, type User } from './users.js';

/** How a command ended. With `answered`, its partition gives the answer. */
interface Outcome {
  awaited: Awaited;
  answered?: true;
  /** The answer, if it says more than `done`. */
  answer?: MarketEvent;
}

const AT_ONCE: Outcome = { awaited: [] };

/** Owns members, tokens, sessions and the instruments' partitions, and tells the other logs. */
export class ControlMachine implements VenueMachine {
  /** The log's version, whose rules it follows. */
  version = 0;
  readonly state: ControlState;
  readonly outboxes: Outboxes;
  private readonly partitionLogs: string[];
  private readonly keys = new RequestKeys();
  private timeMs = 0;
  private nanos = 0;
  private readonly output = new RecordWriter();
  private records: ControlRecord[] = [];

  constructor(partitions: number) {
    this.state = new ControlState(partitions);
    this.outboxes = this.state.outboxes;
    this.partitionLogs = partitionLogs(partitions);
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
  }

  private applyItem(item: ControlItem): void {
    const { sessions, users } = this.state;
    switch (item.kind) {
      case 'logon':
        return this.logOn(item);
      case 'logoff': {
        const session = sessions.get(item.epoch);
        return void this.logOff(session ? [session] : [], 'unavailable');
      }
      case 'command':
        return this.execute(item.item, item.tokenHash);
      case 'operation':
        return this.noteAction({
          by: { member: null, user: item.operator },
          operation: item.operation,
        });
      case 'gateway-lost': {
        const isLost = ({ gateway, party }: LiveSession): boolean =>
          gateway === item.gateway && party.epoch <= item.upToEpoch;
        return void this.logOff(sessions.all().filter(isLost), 'unavailable');
      }
      case 'confirm':
        return this.outboxes.confirm(item);
      case 'secret':
        if (item.day > this.state.secretDay) {
          this.state.secretDay = item.day;
          this.tellAll(item);
        }
        return;
      case 'restored':
        return void (this.state.idFloor = Math.max(this.state.idFloor, item.idFloor));
      case 'operator-token':
        return void this.setToken(users.operator, item.tokenHash);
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

  /** The desks are not waited for, so that trading goes on while one of them is down. */
  private tellAll(item: PartitionItem & DeskItem): Awaited {
    this.tellDesks(item);
    return this.partitionLogs.map((log) => [log, this.outboxes.send(log, item)]);
  }

  private tellDesks(item: DeskItem): void {
    DESKS.forEach((desk) => this.outboxes.send(desk, item));
  }

  private logOn(logon: LogonItem): void {
    const { gateway, ticket, tokenHash, session, attempt } = logon;
    const { users, sessions } = this.state;
    const refuse = (reason: LogoffReason): void =>
      void this.records.push({ kind: 'logon-refused', gateway, ticket, reason });
    const user = users.withToken(tokenHash);
    if (user === undefined) {
      return refuse('bad-token');
    }
    if (session !== null && !sessions.wasGivenTo(user, session)) {
      return refuse('unknown-session');
    }
    const live = sessions.of(user);
    const replaced = live.filter(({ party }) => party.session === session);
    if (replaced.some((other) => (other.attempt ?? 0) > (attempt ?? Infinity))) {
      return refuse('replaced');
    }
    if (live.length - replaced.length >= MAX_SESSIONS_PER_USER) {
      return refuse('too-many-sessions');
    }
    this.logOff(replaced, 'replaced');
    const party = sessions.open(user, logon);
    const awaited = this.tellAll({ kind: 'logon', party });
    this.records.push({ kind: 'logged-on', gateway, ticket, party, awaited });
  }

  private logOff(ended: LiveSession[], reason: LogoffReason): Awaited {
    const epochs = ended.map(({ party }) => party.epoch);
    for (const epoch of epochs) {
      this.state.sessions.close(epoch);
      this.records.push({ kind: 'logged-off', epoch, reason });
    }
    return epochs.length > 0 ? this.tellAll({ kind: 'logoff', epochs }) : [];
  }

  private setToken(user: User, tokenHash: string | null): Awaited {
    if (user.tokenHash === tokenHash) {
      return [];
    }
    this.state.users.put({ ...user, tokenHash });
    return this.logOff(this.state.sessions.of(user), 'bad-token');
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
    if (isOperatorAction(party, command) || command.op === 'member' || command.op === 'token') {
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

  /** The newest batch for each of these logs and the desks. */
  private newestBatches(logs: string[]): Record<string, number> {
    return Object.fromEntries(
      [...logs, ...DESKS].map((log) => [log, this.outboxes.lastSequence(log)]),
    );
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
      awaited: this.tellAll({ kind: 'relayed', party, item, answer: false }),
    });
    switch (command.op) {
      case 'instrument':
        return this.list(command, party, item, true);
      case 'token':
        return this.changeToken(command, actor, tokenHash);
      case 'operator':
        return this.changeOperator(command, tokenHash);
      case 'member': {
        const clearer = participants.member(command.id)?.clearer;
        const outcome = this.changeMember(command, actor) ?? relay();
        if (clearer !== undefined && clearer !== participants.clearerOf(command.id))
          this.state.pastClearers.add(command.id, clearer, this.newestBatches(this.partitionLogs));
        return outcome;
      }
      case 'import':
        return this.importPart(command, party);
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
        return listings.addSchedule(command.id) ?? relay();
      default:
        return relay();
    }
  }

  /** All rows are listed in this one entry, or none is. */
  private importPart(command: ImportCommand, party: Party): Outcome | Rejection {
    const { imports, listings } = this.state;
    const rows = imports.add(command);
    if (rows === undefined || rows instanceof Rejection) return rows ?? AT_ONCE;
    const rejection = listings.checkAll(rows);
    imports.end(!rejection);
    if (rejection) return rejection;
    const awaited = rows.flatMap((row) => {
      const item = commandItem(party.epoch, null, null, row);
      return (this.list(row, party, item, false) as Outcome).awaited;
    });
    return { awaited: [...new Map(awaited)] };
  }

  private list(
    command: InstrumentCommand,
    party: Party,
    item: CommandItem,
    answer: boolean,
  ): Outcome | Rejection {
    const { listings } = this.state;
    const listing = listings.propose(command);
    if (listing instanceof Rejection) {
      return listing;
    }
    if (command.check) {
      return AT_ONCE;
    }
    const before = listings.find(listing.id);
    listings.set(listing);
    const log = String(listing.partition);
    if (before === undefined) {
      const number = this.state.names.instrumentNumber(listing.id);
      const names: StoredNames = { instruments: [[number, listing.id]], users: [] };
      this.tellDesks({ kind: 'names', names });
      this.outboxes.send(log, { kind: 'names', names } satisfies PartitionItem);
    }
    const relayed = { kind: 'relayed', party, item } as const;
    this.tellDesks({ kind: 'located', instrument: listing.id, log });
    this.tellDesks({ ...relayed, answer: false });
    const sequence = this.outboxes.send(log, { ...relayed, answer } satisfies PartitionItem);
    if (before && differInFacts(before, listing))
      this.state.pastListings.add(listing.id, factsOf(before), this.newestBatches([log]));
    return { awaited: [[log, sequence]], answered: true };
  }

  /** Ending the sessions whose rights change also drops the commands that they have on the way. */
  private changeMember(command: MemberCommand, actor: Actor): Rejection | undefined {
    const { participants, users, sessions } = this.state;
    const known = users.all.length;
    const rejection = checkMemberChange(participants, actor, command) ?? users.register(command);
    if (rejection) {
      return rejection;
    }
    const added = users.all
      .slice(known)
      .map(({ number, id }): StoredNames['users'][number] => [number, command.id, id]);
    if (added.length > 0) {
      this.tellAll({ kind: 'names', names: { instruments: [], users: added } });
    }
    const before = (command.users ?? []).map(({ id }) => participants.user(command.id, id));
    participants.update(command);
    for (const old of before) {
      const user = users.find(command.id, old.id)!;
      const now = participants.user(command.id, old.id);
      if (now.removed) {
        this.setToken(user, null);
      } else if (differInRights(old, now)) {
        this.logOff(sessions.of(user), 'rights-changed');
      }
    }
    return undefined;
  }

  /** With no hash, the token is revoked. */
  private changeToken(
    command: TokenCommand,
    actor: Actor,
    tokenHash: string | null,
  ): Outcome | Rejection {
    const { id: member, user: id = member } = command;
    const rejection = checkTokenChange(this.state.participants, actor, member, id);
    if (rejection) {
      return rejection;
    }
    const user = this.state.users.find(member, id)!;
    return this.issue(user, `user ${id} of member ${member}`, command, tokenHash);
  }

  private changeOperator(command: OperatorCommand, tokenHash: string | null): Outcome | Rejection {
    const user =
      checkOperatorChange(this.state.users, command) ??
      this.state.users.registerOperator(command.id);
    return user instanceof Rejection
      ? user
      : this.issue(user, `operator ${user.id}`, command, tokenHash);
  }

  private issue(
    user: User,
    who: string,
    { replace, revoke }: TokenCommand | OperatorCommand,
    tokenHash: string | null,
  ): Outcome | Rejection {
    if (user.tokenHash !== null && !replace && !revoke) {
      return new Rejection('token-exists', `${who} has a token; set replace to end it`);
    }
    // The answer waits until no partition takes a command of the old token's sessions.
    return { awaited: this.setToken(user, revoke ? null : tokenHash) };
  }
}
