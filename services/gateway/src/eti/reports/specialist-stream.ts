import { checkRole } from '@parkett/access';
import {
  ANY_SESSION,
  ORDER_STATE_RECORD,
  PACKED,
  readOrderStateRecord,
  readTradeRecord,
  SIDES,
  TRADE_RECORD,
  type SpecialistNews,
  Rejection,
} from '@parkett/schema';
import { ETI } from '@parkett/t7';
import type { OutputReader } from '../../session/output-reader.js';
import { listingAt, type Channel, type Stream, type Audience } from './channel.js';
import { REASONS, showFills, showOrder, showWhole } from './order-fields.js';
import { newsAt, newsOfSide, type OrderNews } from './order-news.js';

const EVENT_TYPES: Partial<Record<SpecialistNews['what'], number>> = {
  assigned: 104,
  unassigned: 105,
  closed: 106,
  'post-trading': 106,
  'pre-trading': 108,
  freeze: 111,
  'pre-call': 113,
  restated: 114,
};
/** A halt or a suspension. */
const RESTRICTED = 107;
const CANCEL_CODES: Partial<Record<string, number>> = { expired: 148, halted: 122, suspended: 122 };
const CONTINUOUS_AUCTION = 14;
const PERSISTENT = 1;

/** The specialist's data is for those who may give `book`. */
export function requireTrader({ gateway, party }: Audience): void {
  const user = checkRole(gateway.control.state.participants, party.member!, party.user, 'book');
  if (user instanceof Rejection) throw user;
}

/** Every order in the instruments of which the member is the specialist. It reads a `SpecialistReader`. */
export class SpecialistStream implements Stream {
  constructor(private readonly channel: Channel) {}

  take(notes: OutputReader): void {
    const { record } = notes;
    if (record.kind === PACKED) {
      const news = record.unpack() as SpecialistNews;
      if (this.isForSession(news.onlySession ?? ANY_SESSION)) this.tellEvent(notes, news);
    } else if (record.kind === TRADE_RECORD) {
      const trade = readTradeRecord(record);
      SIDES.forEach((side, part) => this.tellOrder(notes, newsOfSide(trade, side), part));
    } else if (record.kind !== ORDER_STATE_RECORD || !this.isOthersRestatement(notes)) {
      this.tellOrder(notes, newsAt(record), 0);
    }
  }

  private isForSession(onlySession: number): boolean {
    return onlySession === ANY_SESSION || onlySession === this.channel.audience.party.session;
  }

  private isOthersRestatement({ record }: OutputReader): boolean {
    const { event, onlySession } = readOrderStateRecord(record);
    return event === 'restated' && !this.isForSession(onlySession);
  }

  private tellEvent(notes: OutputReader, { instrument, what }: SpecialistNews): void {
    const { securityId, marketSegmentId } = listingAt(this.channel.audience, instrument);
    this.channel.send(ETI.SpecialistInstrumentEventNotification, notes, 0, undefined, {
      SecurityID: securityId,
      MarketSegmentID: marketSegmentId,
      TransactTime: notes.timeUs,
      EventType: EVENT_TYPES[what] ?? RESTRICTED,
    });
  }

  private tellOrder(notes: OutputReader, news: OrderNews, part: number): void {
    // Its quote is in the session's own data.
    if (news.type === 'quote') return;
    const { audience } = this.channel;
    const { what, remaining, reason, fills, terms } = news;
    const order = showOrder(audience, news, notes.timeUs);
    const isGone = what === 'cancelled' && remaining === 0;
    const fields = {
      ...order,
      ...showWhole(audience, news),
      ...showFills(news, fills, true),
      ExecRestatementReason: isGone
        ? (CANCEL_CODES[reason!] ?? REASONS.cancelled)
        : order.ExecRestatementReason,
      MatchType: fills.length > 0 ? CONTINUOUS_AUCTION : undefined,
      // The message has no value for a non-persistent or a lean order, and the owner's text is its own.
      ExecInst: terms.persistent ? PERSISTENT : undefined,
      ApplSeqIndicator: terms.lean ? undefined : 1,
      FIXClOrdID: undefined,
    };
    this.channel.send(ETI.SpecialistOrderBookNotification, notes, part, undefined, fields);
  }
}
