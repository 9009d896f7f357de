import type { CommandInput, Report, VenueEvent } from '@parkett/schema';
import type { Chance } from '../../support/chance.js';

type EventOf<Name> = Extract<VenueEvent, { event: Name }>;

/** Few, so that most commands meet an open workflow, and some one that has just ended. */
const REMEMBERED = 4;
const TES_ENDINGS = new Set(['executed', 'withdrawn', 'expired', 'stopped', 'suspended']);
const RFQ_ENDINGS = new Set([
  'executed',
  'cancelled',
  'timed-out',
  'expired',
  'stopped',
  'suspended',
]);

function remember<Item extends { ref: string }>(items: Item[], item: Item): Item[] {
  return [...items.filter(({ ref }) => ref !== item.ref), item].slice(-REMEMBERED);
}

/** Entries and RFQs, and every command that can follow them. It needs at least two members. */
export class OffBookFlow {
  private entries: EventOf<'tes-entry'>[] = [];
  private rfqs: EventOf<'rfq'>[] = [];
  private count = 0;

  constructor(
    private readonly chance: Chance,
    private readonly members: string[],
    private readonly instruments: string[],
  ) {}

  setup(): CommandInput[] {
    return [{ op: 'tes-rule', id: 'own', member: this.members[0]! }];
  }

  next(): CommandInput {
    return this.chance.below(5) < 2 ? this.nextForTes() : this.nextForEnlight();
  }

  hear(report: Report): void {
    if (report.event === 'tes-entry' && !TES_ENDINGS.has(report.status)) {
      this.entries = remember(this.entries, report);
    } else if (report.event === 'rfq' && report.status === 'open' && report.respondents) {
      this.rfqs = remember(this.rfqs, report);
    }
  }

  private nextForTes(): CommandInput {
    const { chance } = this;
    const draw = chance.below(10);
    if (draw < 2 || this.entries.length === 0) {
      const [buyer, seller] = chance.shuffled(this.members);
      const type = chance.pick(['lis', 'otc'] as const);
      return { op: 'tes-enter', ...this.opening(), type, buyer, seller, price: this.price() };
    }
    const { ref, instrument, member, buyer, seller, revision } = chance.pick(this.entries);
    if (draw === 2) return { op: 'tes-change', instrument, ref, member, price: this.price() };
    if (draw === 3) return { op: 'tes-withdraw', instrument, ref, member };
    return { op: 'tes-approve', instrument, ref, revision, member: chance.pick([buyer, seller]) };
  }

  private nextForEnlight(): CommandInput {
    const { chance } = this;
    const draw = chance.below(16);
    if (draw < 2 || this.rfqs.length === 0) return this.request();
    const rfq = chance.pick(this.rfqs);
    const own = { instrument: rfq.instrument, ref: rfq.ref, member: rfq.member! };
    const theirs = { ...own, member: chance.pick(rfq.respondents!) };
    if (draw === 2) return { op: 'rfq-cancel', ...own };
    if (draw === 3) return { op: 'rfq-decline', ...theirs };
    if (draw < 7) {
      return rfq.autoEx
        ? { op: 'rfq-change', ...own, limit: this.price() }
        : { op: 'rfq-accept', ...own, side: rfq.side ?? chance.pick(['buy', 'sell'] as const) };
    }
    return {
      op: 'rfq-quote',
      ...theirs,
      id: `q${++this.count}`,
      ...(rfq.side !== 'buy' && { bid: String(97 + chance.below(3)) }),
      ...(rfq.side !== 'sell' && { ask: String(100 + chance.below(3)) }),
      ...(chance.below(4) === 0 && { validFor: '500ms' }),
    };
  }

  private request(): CommandInput {
    const { chance } = this;
    const opening = this.opening();
    const others = this.members.filter((member) => member !== opening.member);
    const side = chance.pick(['buy', 'sell', undefined] as const);
    return {
      op: 'rfq',
      ...opening,
      respondents: chance.shuffled(others).slice(0, 3),
      duration: chance.pick(['1s', '2s']),
      ...(side && { side }),
      ...(side && chance.below(3) === 0 && { autoEx: { after: '1s', limit: this.price() } }),
    };
  }

  private opening(): { id: string; instrument: string; member: string; quantity: number } {
    return {
      id: `w${++this.count}`,
      instrument: this.chance.pick(this.instruments),
      member: this.chance.pick(this.members),
      quantity: 1 + this.chance.below(100),
    };
  }

  private price(): string {
    return String(98 + this.chance.below(5));
  }
}

interface Workflow {
  ending?: string;
  /** The quotes that are firm, by the venue's name for them. */
  firm: Map<string, EventOf<'rfq-quote'>>;
  /** The prices at which its one trade may be. */
  agreed: (string | undefined)[];
  trades: number;
}

function fail(problem: string, event: object): never {
  throw new Error(`${problem}: ${JSON.stringify(event)}`);
}

function follow(
  workflow: Workflow,
  event: EventOf<'tes-entry' | 'rfq' | 'rfq-quote' | 'trade'>,
): void {
  if (event.event === 'trade') {
    if (++workflow.trades > 1) fail('a second trade', event);
    if (!workflow.agreed.includes(event.price)) fail('a trade at no agreed price', event);
  } else if (event.event === 'rfq-quote') {
    if (event.status === 'firm') {
      if (workflow.ending) fail('a quote after the end', event);
      workflow.firm.set(event.quote!, event);
    } else if (!workflow.firm.delete(event.quote!)) {
      fail('a quote that was not firm has ended', event);
    } else if (event.status === 'executed') {
      workflow.agreed = [event.bid, event.ask];
    }
  } else {
    if (workflow.ending) fail('an event after the end', event);
    const endings = event.event === 'rfq' ? RFQ_ENDINGS : TES_ENDINGS;
    if (endings.has(event.status)) workflow.ending = event.status;
    if (event.event === 'tes-entry' && event.status === 'executed') {
      if (new Set(event.approvedBy).size !== 2) fail('executed without both approvals', event);
      workflow.agreed = [event.price];
    }
  }
}

/** Takes the operator's view. Each workflow ends at most once, with one trade if it was executed. */
export function checkOffBook(events: VenueEvent[]): void {
  const workflows = new Map<string, Workflow>();
  for (const event of events) {
    const isOwn =
      event.event === 'tes-entry' || event.event === 'rfq' || event.event === 'rfq-quote';
    const isTrade = event.event === 'trade' && ['lis', 'otc', 'enlight'].includes(event.kind);
    if (isOwn ? event.status === 'restated' : !isTrade) continue;
    const step = event as Parameters<typeof follow>[1];
    const ref = step.event === 'trade' ? step.buy!.orderId : step.ref;
    const begins = step.event !== 'trade' && (step.status === 'entered' || step.status === 'open');
    if (begins === workflows.has(ref)) fail(begins ? 'begun twice' : 'never begun', event);
    if (begins) workflows.set(ref, { firm: new Map(), agreed: [], trades: 0 });
    follow(workflows.get(ref)!, step);
  }
  for (const [ref, { ending, trades, firm }] of workflows) {
    if (trades !== Number(ending === 'executed')) fail('executed with no trade', { ref });
    if (ending && firm.size > 0) fail('a quote outlived its RFQ', { ref });
  }
}
