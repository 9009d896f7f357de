import { REACH } from '@parkett/access';
import { commandItem, CONTROL, type CommandItem } from '@parkett/machine';
import type { ControlState, Listing } from '@parkett/reference';
import { logsOf } from '@parkett/reference';
import {
  commandOfPlain,
  needsTrade,
  NO_SESSION,
  parseTradeId,
  Rejection,
  type Actor,
  type Command,
  type DayQueryCommand,
  type OrderHistoryCommand,
  type Position,
  type PostTradeCommand,
  type PostTradeEvent,
  type Role,
} from '@parkett/schema';
import { Decimal } from 'decimal.js';
import { dayAt, spanOf } from './days.js';
import { CORRECTING_LOG, OFF_BOOK_LOGS } from './published-trades.js';
import type {
  HistoryQuestion,
  HistoryReply,
  LookupQuestion,
  LookupReply,
  PositionsReply,
  PublishedReply,
  RecordQuestion,
  RecordReply,
  TradesReply,
} from './questions.js';

// Post-trade knows neither members nor instruments. What needs them is done here, around its work.

/** The users of a clearer who may read its clients' records. */
const CLEARING_ROLES: readonly Role[] = ['back-office', 'full'];

const ALL_DAYS = 'all';

/**
 * The logs that can hold rows of this instrument, or of any. Partitions come last, so that a page's
 * places still fit after a move or a new partition.
 */
export function logsWithTrades(
  { partitionLogs }: ControlState,
  listing: Listing | undefined,
  others: string[] = [],
): string[] {
  return [...OFF_BOOK_LOGS, ...others, ...(listing ? logsOf(listing) : partitionLogs)];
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

function invalidPage({ op }: DayQueryCommand | OrderHistoryCommand): Rejection {
  return new Rejection(
    'invalid-page',
    `after must be the next of a page of ${op} for the same day and instrument`,
  );
}

function readPlaces(text: string | undefined, logs: string[]): number[] | undefined {
  const parts = text?.split('-') ?? logs.map(() => '0');
  const fits = parts.length > OFF_BOOK_LOGS.length && parts.length <= logs.length;
  const isValid = fits && parts.every((part) => /^\d{1,15}$/.test(part));
  return isValid ? logs.map((_, index) => Number(parts[index] ?? 0)) : undefined;
}

function findListing(
  named: string | undefined,
  { listings }: ControlState,
): Listing | undefined | Rejection {
  if (named === undefined) return undefined;
  return (
    listings.find(named) ??
    new Rejection('unknown-instrument', `no instrument has the id or mnemonic ${named}`)
  );
}

/** What the operator asks about no member, it sees whole. */
export function historyQuestionOf(
  command: OrderHistoryCommand,
  asker: Actor,
  state: ControlState,
): HistoryQuestion | Rejection {
  const { op, of: member = asker.member || null, day = null, orderId, id = null, limit } = command;
  const users = asker.member && member ? usersSeen(asker, member, state) : null;
  if (users instanceof Rejection) return users;
  // An `orderId` is its instrument's id and a number, or else a ref.
  const [, prefix = '', number] = /^(.+)-([1-9]\d{0,15})$/s.exec(orderId ?? '') ?? [];
  const home = state.listings.find(prefix);
  const listing = findListing(command.instrument ?? home?.id, state);
  if (listing instanceof Rejection) return listing;
  const order = home && home === listing ? Number(number) : (orderId ?? null);
  const isOperator = asker.session === NO_SESSION;
  const logs = logsWithTrades(state, listing, isOperator ? ['risk', CONTROL] : []);
  const [, pageOp, pageDay, rest] = /^([\w-]+)\/([\w-]+)\/(.+)$/.exec(command.after ?? '') ?? [];
  const after = readPlaces(rest, logs);
  if (!after || (command.after !== undefined && (pageOp !== op || pageDay !== (day ?? ALL_DAYS))))
    return invalidPage(command);
  const instrument = listing?.id ?? null;
  return { op, member, users, day, instrument, logs, limit, after, order, id, isOperator };
}

/** Checks a query against the asker's rights, and says exactly what post-trade is to look for. */
export function questionOf(
  command: PostTradeCommand,
  asker: Actor,
  state: ControlState,
  nowMs: number,
): RecordQuestion | Rejection {
  if (command.op === 'published-trades') {
    return command;
  }
  if (command.op === 'order-history') {
    return historyQuestionOf(command, asker, state);
  }
  const { op, of: member = asker.member, instrument: named, after, limit } = command;
  const users = usersSeen(asker, member, state);
  if (users instanceof Rejection) {
    return users;
  }
  const listing = findListing(named, state);
  if (listing instanceof Rejection) {
    return listing;
  }
  // A page names its day, so that paging through today goes on past midnight.
  const [, pageOp, pageDay, rest] = /^(\w+)\/(\d{4}-\d\d-\d\d)\/(.+)$/s.exec(after ?? '') ?? [];
  const day = command.day ?? pageDay ?? dayAt(nowMs, state.zoneOf(listing));
  if (after !== undefined && (pageOp !== op || pageDay !== day || Number.isNaN(Date.parse(day)))) {
    return invalidPage(command);
  }
  const logs = logsWithTrades(state, listing);
  const common = { member, users, day, instrument: listing?.id ?? null, logs, limit };
  if (op === 'positions') {
    return { op, ...common, after: rest ?? null };
  }
  const places = readPlaces(rest, logs);
  return places ? { op, ...common, after: places } : invalidPage(command);
}

/** What to ask post-trade before the command is logged, if it is about a trade. It must be routed. */
export function lookupFor(
  command: Command,
  state: ControlState,
  nowMs: number,
): LookupQuestion | undefined {
  if (!needsTrade(command)) return undefined;
  const listing = state.listings.find(command.instrument)!;
  const name = parseTradeId(command.tradeId)!;
  const makers = { T: logsOf(listing), E: ['enlight'] }[name.letter] ?? ['tes'];
  const zone = state.zoneOf(listing);
  const day = dayAt(nowMs, zone);
  const [, dayEndsAtMs] = spanOf(day, zone);
  return {
    op: 'find',
    name,
    day,
    dayEndsAtMs,
    makers,
    logs: [...new Set([...makers, CORRECTING_LOG])],
  };
}

/** The command with the trade that post-trade has found for it. */
export function withTrade(item: CommandItem, reply: RecordReply): CommandItem {
  const [epoch, requestId, actingFor, stored] = item;
  const { found } = reply as LookupReply;
  return commandItem(epoch, requestId, actingFor, { ...commandOfPlain(stored), found } as Command);
}

function presentPosition(row: PositionsReply['positions'][number], listing: Listing): Position {
  // A price in percent is worth a hundredth as much.
  const exponent = listing.quotation === 'percent' ? -10 : -8;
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
  const nextPage = (rest: string | undefined): { next?: string } =>
    rest === undefined ? {} : { next: `${op}/${day ?? ALL_DAYS}/${rest}` };
  const named = instrument === null ? {} : { instrument };
  if (op === 'order-history') {
    const { events, next } = reply as HistoryReply;
    const whose = member === null ? {} : { member };
    return { event: op, ...named, ...whose, events, ...nextPage(next?.join('-')) };
  }
  const head = { ...named, member: member!, day: day! };
  if (op === 'trades') {
    const { trades, next } = reply as TradesReply;
    return { event: op, ...head, trades, ...nextPage(next?.join('-')) };
  }
  const { positions: rows, more } = reply as PositionsReply;
  const positions = rows.map((row) => presentPosition(row, listings.find(row.instrument)!));
  return { event: op, ...head, positions, ...(more && nextPage(rows.at(-1)!.instrument)) };
}
