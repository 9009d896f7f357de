import {
  RESTRICTIONS,
  type CommandInput,
  type InstrumentInput,
  type QuoteInput,
  type OrderInput,
  type PhaseRequest,
  type Side,
} from '@parkett/schema';
import { Chance } from '../support/chance.js';
import { ModelFlow } from './model-flow.js';

export interface FlowOptions {
  readonly instruments?: readonly string[];
  readonly members?: readonly string[];
  /** Leaves out phases, ranges, quotes, random peaks and all else that needs more than continuous matching. */
  readonly continuousOnly?: boolean;
}

/** All prices are whole numbers near this one. */
export const CENTRE = 100;

const USUAL_NEXT: Partial<Record<PhaseRequest, PhaseRequest>> = {
  'pre-trading': 'opening-auction',
  'closing-auction': 'trade-at-close',
  'trade-at-close': 'post-trading',
  'post-trading': 'closed',
  closed: 'pre-trading',
  halted: 'resume',
  suspended: 'resume',
};
const UNUSUAL: readonly PhaseRequest[] = [
  'pre-trading',
  'opening-auction',
  'intraday-auction',
  'intraday-auction',
  'closing-auction',
  'closing-auction',
  'closing-auction',
  'trade-at-close',
  'closed',
  'halted',
  'suspended',
];

/**
 * Random public commands of every order type, model and phase. Each is well-formed, though some break a
 * rule. A member's command names its `member`, and the operator's commands name none.
 */
export class RandomFlow {
  readonly instruments: readonly string[];
  readonly members: readonly string[];
  private readonly continuousOnly: boolean;
  private readonly chance: Chance;
  private readonly models: ModelFlow;
  private readonly recent: { instrument: string; member: string; id: string }[] = [];
  private readonly lastPhase = new Map<string, PhaseRequest>();
  private orders = 0;

  constructor(seed: number, options: FlowOptions = {}) {
    this.chance = new Chance(seed);
    this.instruments = options.instruments ?? ['AAA', 'BBB'];
    this.members = options.members ?? ['A', 'B', 'C'];
    this.continuousOnly = options.continuousOnly ?? false;
    this.models = new ModelFlow(this.chance, this.instruments, this.members, CENTRE);
  }

  /** The members and instruments that the flow needs. */
  setup(): CommandInput[] {
    return [
      ...this.members.map((id): CommandInput => ({ op: 'member', id })),
      ...(this.continuousOnly ? [] : this.models.setup()),
      ...this.instruments.map((id) => ({ ...this.instrument(id), referencePrice: CENTRE })),
    ];
  }

  next(): CommandInput {
    const { chance } = this;
    const roll = chance.between(1, this.continuousOnly ? 890 : 1090);
    const instrument = chance.pick(this.instruments);
    const member = chance.pick(this.members);
    if (roll <= 640 || this.recent.length === 0) return this.order(instrument, member);
    if (roll <= 780) return this.modify();
    if (roll <= 890) return { op: 'cancel', ...chance.pick(this.recent) };
    if (roll <= 940) return this.quote(instrument, member);
    if (roll <= 985) return this.phase(instrument);
    if (roll > 1000) return this.models.next(instrument);
    return chance.pick<CommandInput>([
      { op: 'mass-cancel', instrument, member, side: this.side() },
      { op: 'mass-cancel', member, scope: 'session' },
      this.massQuote(instrument, member),
      { op: 'quote-protection', instrument, member, trades: chance.between(1, 2), window: '1m' },
      { op: 'cross-request', instrument, member, quantity: this.quantity() },
      { op: 'corporate-action', instrument, exDay: this.date() },
      {
        op: 'member',
        id: member,
        selfMatchPrevention: chance.percent(80),
        users: [{ id: member, tradeAtClose: chance.percent(50) }],
      },
      { op: 'phase', phase: chance.pick(['halted', 'resume', 'resume', 'continuous']) },
      this.instrument(instrument),
    ]);
  }

  private massQuote(instrument: string, member: string): CommandInput {
    const quotes = [1, 2].map(() => {
      const { id, bid, ask } = this.quote(instrument, member) as QuoteInput;
      return { instrument, id, bid: bid ?? { price: CENTRE, quantity: 0 }, ask };
    });
    return { op: 'mass-quote', member, quotes, totalSize: this.chance.percent(50) };
  }

  private instrument(id: string): InstrumentInput {
    const { chance } = this;
    const basic: InstrumentInput = {
      op: 'instrument',
      id,
      tick: 1,
      selfMatch: chance.pick(['continue', 'stop-at-level']),
      minimumMidpointValue: chance.pick([0, 10 * CENTRE, 25 * CENTRE]),
    };
    if (this.continuousOnly) return basic;
    return {
      ...basic,
      ...this.models.define(id),
      dynamicRange: chance.pick([undefined, '4', '6%']),
      staticRange: chance.pick([undefined, '8%']),
      extendedRange: chance.pick([undefined, '5']),
      aceRanges: chance.pick([undefined, ['4', '6%']]),
      interruption: '2s',
      randomEnd: chance.pick([undefined, '1s']),
      priceWithoutTurnover: chance.percent(50),
    };
  }

  private order(instrument: string, member: string): OrderInput {
    const { chance } = this;
    const side = this.side();
    const reused = this.recent.length > 0 && chance.percent(2);
    const id = reused ? chance.pick(this.recent).id : `o${++this.orders}`;
    if (this.recent.push({ instrument, member, id }) > 60) this.recent.shift();
    const order: OrderInput = {
      op: 'order',
      instrument,
      member,
      id,
      side,
      quantity: this.quantity(),
      ...this.typeFields(side),
    };
    if (chance.percent(30)) order.crossId = chance.between(1, 2);
    if (this.continuousOnly) return order;
    if (chance.percent(30)) order.validity = 'gtc';
    else if (chance.percent(10)) Object.assign(order, { validity: 'gtd', expires: this.date() });
    if (chance.percent(15)) Object.assign(order, { persistent: false, lean: chance.percent(30) });
    if (order.type === 'limit' || order.type === 'market') {
      if (chance.percent(50)) order.tradeAtClose = true;
      else if (chance.percent(20)) order.restriction = chance.pick(RESTRICTIONS);
    }
    return order;
  }

  private typeFields(side: Side): Partial<OrderInput> {
    const { chance } = this;
    const price = this.price(side);
    const stopPrice = CENTRE + (side === 'buy' ? 1 : -1) * chance.between(-1, 7);
    const peak = chance.between(1, 12);
    const random = !this.continuousOnly && chance.percent(40) ? { peakMin: 2, peakMax: 9 } : {};
    const hiding = { price, peak, quantity: peak + this.quantity(), ...random };
    const gtx = !this.continuousOnly && chance.percent(25) ? 'gtx' : undefined;
    if (chance.percent(40)) return { type: 'limit', price };
    if (!this.continuousOnly && chance.percent(25)) return this.models.typeFields(price, stopPrice);
    return chance.pick<Partial<OrderInput>>([
      { type: 'limit', price, condition: chance.pick(['ioc', 'fok', 'boc']) },
      {
        type: 'limit',
        price: this.price(side === 'buy' ? 'sell' : 'buy'),
        condition: chance.pick(['ioc', 'fok']),
      },
      { type: 'market', condition: chance.pick([undefined, undefined, 'ioc', 'fok']) },
      { type: 'stop', stopPrice },
      { type: 'stop-limit', stopPrice, price },
      {
        type: 'trailing-stop',
        stopPrice,
        trail: chance.pick([undefined, 2, '3.5', 6, '2.5%', '6%']),
      },
      { type: 'oco', price, stopPrice },
      { type: 'iceberg', ...hiding },
      {
        type: 'volume-discovery',
        ...hiding,
        midpointLimit: CENTRE + chance.between(-6, 6) / 2,
        condition: gtx,
      },
      { type: 'volume-discovery', ...hiding, midpointLimit: stopPrice },
    ]);
  }

  private modify(): CommandInput {
    const { chance } = this;
    const change = chance.pick([
      { price: this.price(this.side()) },
      { quantity: this.quantity() },
      { remaining: chance.between(0, 30) },
      { price: this.price(this.side()), remaining: this.quantity() },
      { stopPrice: this.price(this.side()) },
      { peak: chance.between(1, 12) },
    ]);
    return { op: 'modify', ...chance.pick(this.recent), ...change };
  }

  private quote(instrument: string, member: string): CommandInput {
    const { chance } = this;
    const bid = { price: this.price('buy'), quantity: chance.between(0, 20) };
    const ask = { price: this.price('sell'), quantity: chance.between(0, 20) };
    const id = chance.pick(['q1', 'q2']);
    if (chance.percent(10)) return { op: 'cancel', instrument, member, id };
    return {
      op: 'quote',
      instrument,
      member,
      id,
      ...chance.pick([{ bid }, { ask }, { bid, ask }]),
    };
  }

  private phase(instrument: string): CommandInput {
    const last = this.lastPhase.get(instrument) ?? 'continuous';
    const surprise = this.chance.percent(last === 'continuous' ? 50 : 10);
    const phase = surprise ? this.chance.pick(UNUSUAL) : (USUAL_NEXT[last] ?? 'continuous');
    this.lastPhase.set(instrument, phase);
    return { op: 'phase', instrument, phase };
  }

  private side(): Side {
    return this.chance.pick(['buy', 'sell']);
  }

  private price(side: Side): number {
    return CENTRE + (side === 'buy' ? -1 : 1) * this.chance.between(-4, 9);
  }

  private quantity(): number {
    return this.chance.between(1, 50);
  }

  private date(): string {
    return `2026-01-0${this.chance.between(5, 8)}`;
  }
}
