import { REACH } from '@parkett/access';
import {
  commandOfPlain,
  needsTrade,
  Refusal,
  type Actor,
  type Command,
  type DayQueryCommand,
  type Position,
  type PostTradeCommand,
  type PostTradeEvent,
  type PublishedTrade,
  type PublishedTradesCommand,
  type Role,
} from '@parkett/schema';
import { Decimal } from 'decimal.js';
import type { Listing } from '../control/listings.js';
import type { ControlState } from '../control/state.js';
import { commandItem, type CommandItem } from '../items.js';
import { tradingLogs } from '../logs.js';
import { OFF_BOOK_LOGS } from './published-trades.js';
import { dayAt } from './trade-day.js';
import { lookupOf, type LookupQuestion, type LookupReply } from './trade-lookup.js';
import type {
  Place,
  PositionsQuestion,
  PositionsReply,
  TradesQuestion,
  TradesReply,
} from './trade-queries.js';

// Post-trade knows neither members nor instruments. What needs them is done here, around its work.

/** The users of a clearer who may read its clients' records. */
const CLEARING_ROLES: readonly Role[] = ['back-office', 'full'];

export type RecordQuestion = TradesQuestion | PositionsQuestion | PublishedTradesCommand;
/** Post-trade also answers the gateway's own questions. */
export type OfficeQuestion = RecordQuestion | LookupQuestion;

export interface PublishedReply {
  trades: PublishedTrade[];
  more: boolean;
}

export type RecordReply = TradesReply | PositionsReply | PublishedReply | LookupReply;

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
): string[] | null | Refusal {
  const { role } = participants.user(member, user);
  if (owner === member) {
    const ids = participants.usersOf(member).map(({ id }) => id);
    return REACH[role].sees === 'member'
      ? null
      : ids.filter((id) => participants.maySee(member, user, id));
  }
  if (participants.clearerOf(owner) !== member) {
    return new Refusal('not-permitted', `${owner} is not a clearing client of ${member}`);
  }
  const roles = CLEARING_ROLES.join(' or ');
  return CLEARING_ROLES.includes(role)
    ? null
    : new Refusal('not-permitted', `a client's record needs the role ${roles}, not ${role}`);
}

function invalidPage({ op }: DayQueryCommand): Refusal {
  return new Refusal(
    'invalid-page',
    `after must be the next of a page of ${op} for the same day and instrument`,
  );
}

function readPlaces(text: string | undefined, logs: string[]): Place[] | undefined {
  const parts = text?.split('-') ?? logs.map(() => '1.0');
  const isValid =
    parts.length === logs.length && parts.every((part) => /^\d{1,15}\.\d{1,6}$/.test(part));
  return isValid ? parts.map((part) => part.split('.').map(Number) as Place) : undefined;
}

/** Checks a query against the asker's rights, and says exactly what post-trade is to look for. */
export function questionOf(
  command: PostTradeCommand,
  asker: Pick<Actor, 'member' | 'user'>,
  state: ControlState,
  nowMs: number,
): RecordQuestion | Refusal {
  if (command.op === 'published-trades') {
    return command;
  }
  const { op, of: member = asker.member, instrument: named, after, limit } = command;
  const users = usersSeen(asker, member, state);
  if (users instanceof Refusal) {
    return users;
  }
  const listing = named === undefined ? undefined : state.listings.find(named);
  if (named !== undefined && listing === undefined) {
    return new Refusal('unknown-instrument', `no instrument has the id or mnemonic ${named}`);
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
  const from = readPlaces(rest, logs);
  return from ? { op, ...common, from } : invalidPage(command);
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
