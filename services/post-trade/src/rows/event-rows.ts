import { CONTROL, MAX_USERS } from '@parkett/machine';
import { factsOf, type ControlState, type ListingFacts } from '@parkett/reference';
import {
  BERLIN_OFFSETS,
  NO_PRICE,
  NO_SESSION,
  parseSignedPrice,
  showTerms,
  type OrderTerms,
  type ShownTerms,
  type Side,
  type Text,
} from '@parkett/schema';
import { ZoneDays } from '@parkett/store';
import type { Batch } from '../tables/batch.js';
import { LabelColumn, NumberColumn, TextColumn } from '../tables/columns.js';
import type { Columns } from '../tables/tables.js';
import type { Tail } from '../tables/tail.js';

/** The fields of an event or a command, as users see it, that have a column of their name. */
const OWN_COLUMNS = new Set(
  `member user session id ref side type condition validity price quantity remaining account client
   decisionMaker executor text tradeId kind reason op phase status`.split(/\s+/),
);

export interface Owner {
  readonly member: string;
  readonly user: string;
}

export interface Party {
  readonly member: string | null;
  readonly user: string;
  readonly session?: number | undefined;
}

/** What each event about an order says of it. */
export interface OrderFacts {
  readonly id: Text;
  readonly orderId: number;
  readonly remaining: number;
  readonly session?: number;
  readonly priority?: number;
  readonly terms?: OrderTerms;
}

export interface LegFill {
  instrument: string;
  tradeId: string;
  side: Side;
  price: string;
}

interface Facts extends ListingFacts {
  /** Unless they are Berlin's. */
  days: ZoneDays | undefined;
}

export const priceOrNone = (price: number): number | undefined =>
  price === NO_PRICE ? undefined : price;

export const jsonOf = (fields: object): string | undefined => {
  const text = JSON.stringify(fields);
  return text === '{}' ? undefined : text;
};

function rareTermsOf(terms: OrderTerms): string | undefined {
  const shown: Partial<ShownTerms> = {};
  showTerms(shown, terms);
  let rare: Record<string, unknown> | undefined;
  for (const name in shown) {
    if (!OWN_COLUMNS.has(name)) (rare ??= {})[name] = shown[name as keyof ShownTerms];
  }
  return rare && JSON.stringify(rare);
}

/** Writes the rows of `order_events`. Each `add` begins one, and the other methods fill it in. */
export class EventRows {
  timeMs = 0;
  nanos = 0;
  /** Whose command has caused the present events. */
  by: Party | undefined = undefined;
  columns!: Columns<'order_events'>;
  row = 0;
  /** The trade in a spread's first leg, until the one in its second has come. */
  firstLeg: LegFill | undefined = undefined;
  private batch: Batch<'order_events'> | undefined = undefined;
  private bySession = NO_SESSION;
  private readonly facts = new Map<string, Facts | undefined>();
  private lastTerms: OrderTerms | undefined = undefined;
  private lastRareTerms: string | undefined = undefined;

  /** The state must know all that the tail's log knows. */
  constructor(
    readonly tail: Tail,
    readonly state: ControlState,
  ) {}

  setCause(timeMs: number, nanos: number, session: number): void {
    this.timeMs = timeMs;
    this.nanos = nanos;
    if (session === this.bySession) return;
    this.bySession = session;
    const user = session === NO_SESSION ? undefined : this.state.users.all[session % MAX_USERS];
    this.by = user && { member: user.member, user: user.id, session };
  }

  /** The log has applied this batch of the control machine, which may have changed a listing. */
  setControl(sequence: number): void {
    this.tail.end.control = sequence;
    this.facts.clear();
  }

  /** As they were when the log stood here. */
  factsOf(instrument: string): Facts | undefined {
    let facts = this.facts.get(instrument);
    if (facts === undefined) {
      const { listings, pastListings, zones } = this.state;
      const { log, end } = this.tail;
      const listing = listings.find(instrument);
      if (!listing) return undefined;
      const then = pastListings.at(listing.id, log, end.control, factsOf(listing));
      const zone = zones.at(then.schedule, log, end.control);
      facts = { ...then, days: zone === BERLIN_OFFSETS ? undefined : new ZoneDays(zone) };
      this.facts.set(instrument, facts);
    }
    return facts;
  }

  add(event: string, instrument: string | undefined): Columns<'order_events'> {
    const { tail, timeMs, by } = this;
    if (!this.batch?.holds(timeMs)) this.batch = tail.batchAt('order_events', timeMs);
    const row = (this.row = this.batch.add(++tail.end.sequence, timeMs, this.nanos));
    const columns = (this.columns = this.batch.columns);
    columns.event.set(row, event);
    columns.instrument.set(row, instrument);
    if (by?.member === null) columns.operator.set(row, by.user);
    const facts = instrument !== undefined && tail.log !== CONTROL && this.factsOf(instrument);
    if (facts) {
      columns.product.set(row, facts.product);
      columns.currency.set(row, facts.currency);
      columns.quotation.set(row, facts.quotation);
      if (facts.days) this.batch.setDay(row, facts.days.at(timeMs));
    }
    return columns;
  }

  setOwner({ member, user }: Owner): void {
    this.columns.member.set(this.row, member);
    this.columns.user.set(this.row, user);
  }

  /** Names a colleague who has changed or cancelled the order. */
  setColleague({ member, user }: Owner): void {
    const { by } = this;
    if (by?.member === member && by.user !== user) this.columns.byUser.set(this.row, by.user);
  }

  setOrder(owner: Owner, side: string, order: OrderFacts): void {
    const { columns, row } = this;
    const { terms } = order;
    this.setOwner(owner);
    columns.side.set(row, side);
    columns.id.set(row, order.id);
    columns.orderNumber.set(row, order.orderId || undefined);
    columns.remaining.set(row, order.remaining);
    columns.session.set(row, order.session || undefined);
    columns.priority.set(row, order.priority || undefined);
    if (terms === undefined) return;
    if (terms !== this.lastTerms) this.lastRareTerms = rareTermsOf((this.lastTerms = terms));
    columns.validity.set(row, terms.validity);
    columns.account.set(row, terms.account);
    columns.client.set(row, terms.client);
    columns.decisionMaker.set(row, terms.decisionMaker);
    columns.executor.set(row, terms.executor);
    columns.text.set(row, terms.text);
    columns.details.set(row, this.lastRareTerms);
  }

  /** Puts each field into the column of its name, or else into `details`, so that none is lost. */
  setFields(fields: object): void {
    const rest = Object.entries(fields).filter(
      ([name, value]) => value !== undefined && !(OWN_COLUMNS.has(name) && this.put(name, value)),
    );
    this.columns.details.set(this.row, jsonOf(Object.fromEntries(rest)));
  }

  private put(name: string, given: unknown): boolean {
    const column = this.batch!.byName.get(name);
    const value = name === 'price' && typeof given === 'string' ? parseSignedPrice(given) : given;
    if (column instanceof NumberColumn && Number.isSafeInteger(value)) {
      column.set(this.row, value as number);
    } else if (
      (column instanceof LabelColumn || column instanceof TextColumn) &&
      typeof value === 'string'
    ) {
      column.set(this.row, value);
    } else {
      return false;
    }
    return true;
  }
}
