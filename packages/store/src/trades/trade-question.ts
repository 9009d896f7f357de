import { REACH } from '@parkett/access';
import { commandItem, tradingLogs, type CommandItem } from '@parkett/machine';
import type { ControlState, Listing } from '@parkett/reference';
import {
  commandOfPlain,
  needsTrade,
  parseTradeId,
  Rejection,
  type Actor,
  type Command,
  type DayQueryCommand,
  type Position,
  type PostTradeCommand,
  type PostTradeEvent,
  type Role,
} from '@parkett/schema';
import { Decimal } from 'decimal.js';
import { dayAt } from './days.js';
import { OFF_BOOK_LOGS } from './published-trades.js';
import type {
  LookupQuestion,
  LookupReply,
  PositionsReply,
  PublishedReply,
  RecordQuestion,
  RecordReply,
  RowPosition,
  TradesReply,
} from './questions.js';
import { CORRECTING_LOG } from './trade-corrections.js';

// Post-trade knows neither members nor instruments. What needs them is done here, around its work.

/** The users of a clearer who may read its clients' records. */
const CLEARING_ROLES: readonly Role[] = ['back-office', 'full'];

/** The logs that can hold trades of this instrument, or of any. */
export function logsWithTrades({ listings }: ControlState, listing: Listing | undefined): string[] {
  return listing
    ? [String(listing.partition), ...OFF_BOOK_LOGS]
    : tradingLogs(listings.counts.length);
}

/** The users of `owner` whose trades the asker may see; null for all. */
function usersSeen(
  { member, user }: Pick<Actor, 'member' | 'user'>,
  owner: string,
  { participants }: ControlState,
): string[] | null | Rejection {
  const { role } = participants.user(member, user);
  if (owner === member) {
    const ids = participants.usersOf(member).map(({ id }) => id);
    return REACH[role].sees === 'member'
      ? null
      : ids.filter((id) => participants.maySee(member, user, id));
  }
  if (participants.clearerOf(owner) !== member) {
    return new Rejection('not-permitted', `${owner} is not a clearing client of ${member}`);
  }
  const roles = CLEARING_ROLES.join(' or ');
  return CLEARING_ROLES.includes(role)
    ? null
    : new Rejection('not-permitted', `a client's record needs the role ${roles}, not ${role}`);
}

function invalidPage({ op }: DayQueryCommand): Rejection {
  return new Rejection(
    'invalid-page',
    `after must be the next of a page of ${op} for the same day and instrument`,
  );
}

function readPositions(text: string | undefined, logs: string[]): RowPosition[] | undefined {
  const parts = text?.split('-') ?? logs.map(() => '1.0');
  const isValid =
    parts.length === logs.length && parts.every((part) => /^\d{1,15}\.\d{1,6}$/.test(part));
  return isValid ? parts.map((part) => part.split('.').map(Number) as RowPosition) : undefined;
}

/** Checks a query against the asker's rights, and says exactly what post-trade is to look for. */
export function questionOf(
  command: PostTradeCommand,
  asker: Pick<Actor, 'member' | 'user'>,
  state: ControlState,
  nowMs: number,
): RecordQuestion | Rejection {
  if (command.op === 'published-trades') {
    return command;
  }
  const { op, of: member = asker.member, instrument: named, after, limit } = command;
  const users = usersSeen(asker, member, state);
  if (users instanceof Rejection) {
    return users;
  }
  const listing = named === undefined ? undefined : state.listings.find(named);
  if (named !== undefined && listing === undefined) {
    return new Rejection('unknown-instrument', `no instrument has the id or mnemonic ${named}`);
  }
  // A page names its day, so that paging through today goes on past midnight.
  const [, pageOp, pageDay, rest] = /^(\w+)\/(\d{4}-\d\d-\d\d)\/(.+)$/s.exec(after ?? '') ?? [];
  const day = command.day ?? pageDay ?? dayAt(nowMs);
  if (after !== undefined && (pageOp !== op || pageDay !== day || Number.isNaN(Date.parse(day)))) {
    return invalidPage(command);
  }
  const logs = logsWithTrades(state, listing);
  const common = { member, users, day, instrument: listing?.id ?? null, logs, limit };
  if (op === 'positions') {
    return { op, ...common, after: rest ?? null };
  }
  const from = readPositions(rest, logs);
  return from ? { op, ...common, from } : invalidPage(command);
}

export function lookupOf(tradeId: string, partition: number, nowMs: number): LookupQuestion {
  const name = parseTradeId(tradeId)!;
  const log = { T: String(partition), E: 'enlight' }[name.letter] ?? 'tes';
  return { op: 'find', name, day: dayAt(nowMs), logs: [...new Set([log, CORRECTING_LOG])] };
}

/** What to ask post-trade before the command is logged, if it is about a trade. It must be routed. */
export function lookupFor(
  command: Command,
  { listings }: ControlState,
  nowMs: number,
): LookupQuestion | undefined {
  return needsTrade(command)
    ? lookupOf(command.tradeId, listings.find(command.instrument)!.partition, nowMs)
    : undefined;
}

/** The command with the trade that post-trade has found for it. */
export function withTrade(item: CommandItem, reply: RecordReply): CommandItem {
  const [epoch, requestId, actingFor, stored] = item;
  const { found } = reply as LookupReply;
  return commandItem(epoch, requestId, actingFor, { ...commandOfPlain(stored), found } as Command);
}

function presentPosition(row: PositionsReply['positions'][number], listing: Listing): Position {
  // A price in percent is worth a hundredth as much.
  const exponent = listing.quotation === 'percent' ? -8 : -6;
  const money = (sum: string | bigint): string => new Decimal(`${sum}e${exponent}`).toFixed();
  const { instrument, bought, sold, boughtValue, soldValue } = row;
  return {
    instrument,
    currency: listing.currency,
    trades: Number(row.trades),
    bought,
    sold,
    net: String(BigInt(bought) - BigInt(sold)),
    boughtValue: money(boughtValue),
    soldValue: money(soldValue),
    cash: money(BigInt(soldValue) - BigInt(boughtValue)),
  };
}

export function presentReply(
  question: RecordQuestion,
  reply: RecordReply,
  { listings }: ControlState,
): PostTradeEvent {
  if (question.op === 'published-trades') {
    const { trades, more } = reply as PublishedReply;
    return { event: question.op, trades, ...(more && { next: trades.at(-1)!.sequence }) };
  }
  const { op, member, day, instrument } = question;
  const head = { ...(instrument !== null && { instrument }), member, day };
  const nextPage = (rest: string): { next: string } => ({ next: `${op}/${day}/${rest}` });
  if (op === 'trades') {
    const { trades, next } = reply as TradesReply;
    const places = next?.map((place) => place.join('.')).join('-');
    return { event: op, ...head, trades, ...(places && nextPage(places)) };
  }
  const { positions: rows, more } = reply as PositionsReply;
  const positions = rows.map((row) => presentPosition(row, listings.find(row.instrument)!));
  return { event: op, ...head, positions, ...(more && nextPage(rows.at(-1)!.instrument)) };
}
