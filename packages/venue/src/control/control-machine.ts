import {
  decodeCommand,
  DESKS,
  encodeEvent,
  Refusal,
  type Command,
  type InstrumentCommand,
  type LogoffReason,
  type MarketEvent,
  type TokenCommand,
} from '@parkett/protocol';
import { rejection, unknownMember } from '../admission.js';
import type { CommandItem, DeskItem, PartitionItem, Party } from '../items.js';
import { partitionLogs } from '../logs.js';
import type { Mail, MailingMachine } from '../mail/mail.js';
import type { Awaited, ControlItem, ControlRecord, LogonItem } from './items.js';
import { MAX_SESSIONS_PER_USER, type LiveSession } from './sessions.js';
import { ControlState } from './state.js';
import type { User } from './users.js';

/** How a command ended. With `answered`, its partition gives the answer. */
interface Outcome {
  awaited: Awaited;
  answered?: true;
}

const AT_ONCE: Outcome = { awaited: [] };

/** Owns members, tokens, sessions and the instruments' partitions, and tells the other logs. */
export class ControlMachine implements MailingMachine {
  readonly state: ControlState;
  readonly mail: Mail;
  private readonly partitionLogs: string[];
  private timeMs = 0;
  private records: ControlRecord[] = [];

  constructor(partitions: number) {
    this.state = new ControlState(partitions);
    this.mail = this.state.mail;
    this.partitionLogs = partitionLogs(partitions);
  }

  advance(timeMs: number): void {
    this.timeMs = timeMs;
  }

  apply(stored: unknown): void {
    const item = stored as ControlItem;
    const { sessions, users } = this.state;
    switch (item.kind) {
      case 'logon':
        return this.logOn(item);
      case 'logoff': {
        const session = sessions.get(item.epoch);
        return this.logOff(session ? [session] : [], 'unavailable');
      }
      case 'command':
        return this.execute(item.item, item.tokenHash);
      case 'gateway-lost': {
        const isLost = ({ gateway, party }: LiveSession): boolean =>
          gateway === item.gateway && party.epoch <= item.upToEpoch;
        return this.logOff(sessions.all().filter(isLost), 'unavailable');
      }
      case 'confirm':
        return this.mail.confirm(item);
      case 'secret':
        if (item.day > this.state.secretDay) {
          this.state.secretDay = item.day;
          this.tellAll(item);
        }
        return;
      case 'operator-token':
        return this.setToken(users.operator, item.tokenHash);
    }
  }

  takeRecords(): ControlRecord[] {
    this.mail.endEntry();
    return this.records.splice(0);
  }

  nextTimerMs(): undefined {
    return undefined;
  }

  snapshot(): Iterable<unknown> {
    return this.state.snapshot();
  }

  restore(chunk: unknown): void {
    this.state.restore(chunk);
  }

  /** The desks are not waited for, so that trading goes on while one of them is down. */
  private tellAll(item: PartitionItem & DeskItem): Awaited {
    this.tellDesks(item);
    return this.partitionLogs.map((log) => [log, this.mail.send(log, item)]);
  }

  private tellDesks(item: DeskItem): void {
    DESKS.forEach((desk) => this.mail.send(desk, item));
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

  private logOff(ended: LiveSession[], reason: LogoffReason): void {
    const epochs = ended.map(({ party }) => party.epoch);
    for (const epoch of epochs) {
      this.state.sessions.close(epoch);
      this.records.push({ kind: 'logged-off', epoch, reason });
    }
    if (epochs.length > 0) {
      this.tellAll({ kind: 'logoff', epochs });
    }
  }

  private setToken(user: User, tokenHash: string): void {
    if (user.tokenHash !== tokenHash) {
      this.state.users.put({ ...user, tokenHash });
      this.logOff(this.state.sessions.of(user), 'bad-token');
    }
  }

  private execute(item: CommandItem, tokenHash: string | null): void {
    const [epoch, , actingFor, stored] = item;
    const party = this.state.sessions.get(epoch)?.party;
    if (party === undefined) {
      return;
    }
    const command = decodeCommand(stored);
    const report = (answer: MarketEvent | null, awaited: Awaited): void => {
      const { timeMs } = this;
      const stored = answer && encodeEvent(answer);
      this.records.push({ kind: 'result', epoch, timeMs, answer: stored, awaited });
    };
    const outcome = this.decide(command, party, item, tokenHash);
    if (outcome instanceof Refusal) {
      report(rejection(outcome, command, party.member ?? actingFor), []);
    } else {
      report(outcome.answered ? null : { event: 'done', op: command.op }, outcome.awaited);
    }
  }

  private decide(
    command: Command,
    party: Party,
    item: CommandItem,
    tokenHash: string | null,
  ): Outcome | Refusal {
    const { listings, users } = this.state;
    const relay = (): Outcome => ({
      awaited: this.tellAll({ kind: 'relayed', party, item, answer: false }),
    });
    switch (command.op) {
      case 'instrument':
        return this.list(command, party, item);
      case 'token':
        return this.issueToken(command, tokenHash!);
      case 'member':
        return users.register(command) ?? relay();
      case 'schedule':
        listings.schedules.add(command.id);
        return relay();
      default: {
        const actingFor = item[2];
        return actingFor === null || users.hasMember(actingFor)
          ? relay()
          : unknownMember(actingFor);
      }
    }
  }

  private list(command: InstrumentCommand, party: Party, item: CommandItem): Outcome | Refusal {
    const { listings } = this.state;
    const listing = listings.propose(command);
    if (listing instanceof Refusal) {
      return listing;
    }
    if (command.check) {
      return AT_ONCE;
    }
    listings.set(listing);
    const log = String(listing.partition);
    const relayed = { kind: 'relayed', party, item } as const;
    this.tellDesks({ kind: 'located', instrument: listing.id, log });
    this.tellDesks({ ...relayed, answer: false });
    const sequence = this.mail.send(log, { ...relayed, answer: true } satisfies PartitionItem);
    return { awaited: [[log, sequence]], answered: true };
  }

  private issueToken(command: TokenCommand, tokenHash: string): Outcome | Refusal {
    const { users } = this.state;
    const { id: member, user: id = member } = command;
    const user = users.find(member, id);
    if (!users.hasMember(member)) {
      return unknownMember(member);
    }
    if (user === undefined) {
      return new Refusal('unknown-user', `member ${member} has no user ${id}`);
    }
    if (user.tokenHash !== null && !command.replace) {
      const message = `user ${id} of member ${member} has a token; set replace to end it`;
      return new Refusal('token-exists', message);
    }
    this.setToken(user, tokenHash);
    return AT_ONCE;
  }
}
