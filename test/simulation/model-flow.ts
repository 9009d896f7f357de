import type { CommandInput, InstrumentInput, OrderInput } from '@parkett/schema';
import type { Chance } from '../support/chance.js';

const INDEX = 'IDX';

/** The definitions, order types and commands that only the other trading models have. */
export class ModelFlow {
  private readonly definitions = new Map<string, Partial<InstrumentInput>>();
  /** The issuer, the specialist, the designated sponsor and the BEST executor. */
  private readonly provider: string;

  constructor(
    private readonly chance: Chance,
    private readonly instruments: readonly string[],
    private readonly members: readonly string[],
    private readonly centre: number,
  ) {
    this.provider = members[0]!;
  }

  setup(): CommandInput[] {
    const { members, provider, centre } = this;
    return [
      ...members.map((id): CommandInput => ({ op: 'member', id, bestExecutor: provider })),
      { op: 'index', id: INDEX, value: centre },
    ];
  }

  /** The fields that choose an instrument's model. A third of them stay with Xetra's. */
  define(id: string): Partial<InstrumentInput> {
    const { chance, provider } = this;
    const maximumCall = '1s';
    const balancing = {
      marketBalancing: { duration: '500ms', sponsorsFirst: '500ms', sponsorMultiple: 2 },
      designatedSponsors: [provider],
      sponsorRequirements: { minimumQuantity: 15 },
    };
    const fields = chance.percent(35)
      ? chance.pick<Partial<InstrumentInput>>([{}, {}, { openBook: true }, balancing])
      : chance.pick<Partial<InstrumentInput>>([
          { model: 'auction', ...balancing },
          { model: 'mini-auction', maximumCall, designatedSponsors: [provider] },
          { model: 'issuer', provider, maximumCall },
          { model: 'specialist', provider, maximumCall },
          { allocation: 'pro-rata', marketOrderRange: chance.pick([undefined, '3']) },
          { marketOrderRange: '2', crossRequests: chance.pick([undefined, { from: '0s' }]) },
        ]);
    this.definitions.set(id, fields);
    return fields;
  }

  typeFields(price: number, stopPrice: number): Partial<OrderInput> {
    const { chance } = this;
    const source = chance.percent(70)
      ? { eventInstrument: chance.pick(this.instruments) }
      : { eventIndex: INDEX };
    const event = {
      ...source,
      eventPrice: this.near(5),
      eventDirection: chance.pick(['up', 'down'] as const),
    };
    return chance.pick<Partial<OrderInput>>([
      { type: 'market-to-limit', condition: chance.pick([undefined, undefined, 'ioc', 'fok']) },
      { type: 'hidden', price },
      { type: 'on-event', ...event, price: chance.pick([undefined, price]) },
      { type: 'oco', price, stopPrice, stopLimitPrice: this.near(5) },
      { type: 'market', best: true, condition: chance.pick([undefined, 'ioc']) },
    ]);
  }

  /** A command that suits the instrument's model, as far as the flow knows it. */
  next(instrument: string): CommandInput {
    const { chance, provider: member } = this;
    const { model } = this.definitions.get(instrument) ?? {};
    if (chance.percent(10)) return { op: 'index', id: INDEX, value: this.near(6) };
    if (model === 'issuer' || model === 'specialist' || model === 'mini-auction') {
      if (model !== 'specialist' || chance.percent(55)) return this.quote(instrument);
      return {
        op: chance.pick(['freeze', 'freeze', 'freeze', 'unfreeze'] as const),
        instrument,
        member,
      };
    }
    if (chance.percent(5)) {
      return {
        op: 'phase',
        instrument,
        phase: 'ipo-auction',
        low: this.centre - 3,
        high: this.centre + 2,
      };
    }
    if (chance.percent(40))
      return { op: 'cross-request', instrument, member: chance.pick(this.members), quantity: 5 };
    const side = {
      size: chance.between(0, 60),
      reserve: 200,
      boundary: chance.pick([undefined, this.near(5)]),
    };
    const offset = chance.pick([0.0001, 0.3, 1.5]);
    return {
      op: 'best-quote',
      instrument,
      member,
      id: 'best',
      bid: { ...side, offset },
      ask: { ...side, offset: -offset },
    };
  }

  private quote(instrument: string): CommandInput {
    const { chance, provider: member } = this;
    if (chance.between(1, 300) === 1) return { op: 'knock-out', instrument, member };
    const price = this.near(4);
    const quantity = () => chance.pick([0, 10, 50, 300]);
    return {
      op: 'quote',
      instrument,
      member,
      id: 'q1',
      kind: chance.pick(['standard', 'standard', 'matching', 'matching', 'no-turnover'] as const),
      bid: { price, quantity: quantity() },
      ask: { price: price + chance.between(0, 5), quantity: quantity() },
    };
  }

  private near(distance: number): number {
    return this.centre + this.chance.between(-distance, distance);
  }
}
