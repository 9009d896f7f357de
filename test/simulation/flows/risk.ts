import type { CommandInput, Report, VenueEvent } from '@parkett/schema';
import type { Chance } from '../../support/chance.js';

const SETTERS = ['exchange', 'clearer', 'member'] as const;

/** The operator's limits, stops and queries. Each stop is soon released, so that trading goes on. */
export class RiskFlow {
  private readonly stopped: CommandInput[] = [];

  constructor(
    private readonly chance: Chance,
    private readonly members: string[],
    private readonly instruments: string[],
  ) {}

  setup(): CommandInput[] {
    return this.members.map((member) => this.limit(member));
  }

  next(): CommandInput {
    const { chance } = this;
    const release = this.stopped.shift();
    if (release) return release;
    const member = chance.pick(this.members);
    const setBy = chance.pick(SETTERS);
    const draw = chance.below(10);
    if (draw === 0) return { op: 'stop', member, setBy };
    if (draw === 1)
      return { op: 'size-limit', member, setBy, maximumQuantity: 50 + chance.below(500) };
    return draw < 5 ? { op: 'risk-use', member } : this.limit(member);
  }

  hear(report: Report): void {
    if (report.event !== 'stopped') return;
    this.stopped.push({ op: 'release', member: report.member, setBy: report.setBy });
  }

  private limit(member: string): CommandInput {
    const { chance } = this;
    const [buy, sell] = [0, 1].map(() => String(5000 * (1 + chance.below(100))));
    const instrument = chance.pick(this.instruments);
    return { op: 'limit', instrument, member, setBy: chance.pick(SETTERS), buy, sell };
  }
}

/**
 * Takes the risk desk's events in their order, and any others among them. On a cluster, an answer with
 * its cursor may already show a switch whose own answer still waits for the partitions.
 */
export function checkRisk(events: VenueEvent[]): void {
  const stops = new Set<string>();
  const countOf = (member) => [...stops].filter((key) => JSON.parse(key)[0] === member).length;
  let early = [];
  for (const event of events) {
    if (event.event === 'stopped' || event.event === 'released') {
      const key = JSON.stringify([event.member, event.businessUnit, event.user, event.setBy]);
      if (event.event === 'stopped') stops.add(key);
      else if (!stops.delete(key)) throw new Error(`the stop ${key} was released twice`);
      early = early.filter((use) => use.stops.length !== countOf(use.member));
    }
    if (event.event !== 'risk-use') continue;
    if (countOf(event.member) !== event.stops.length) {
      if (!('cursor' in event)) throw new Error(`${event.member} shows stops that were not given`);
      early.push(event);
    }
    // A whole member's row is counted afresh, and its limits' rows were tracked order by order.
    const whole = event.rows.filter((row) => (row.businessUnit ?? row.riskGroup) === undefined);
    for (const { product, currency, buy, sell } of whole) {
      const counted = whole.find(
        (row) => row.product === product && row.currency === currency && !row.setBy,
      );
      if (buy.use !== (counted?.buy.use ?? '0') || sell.use !== (counted?.sell.use ?? '0')) {
        throw new Error(`the use of ${event.member} in ${product} has drifted from its orders`);
      }
    }
  }
  if (early.length > 0) throw new Error(`${early[0].member} shows stops that were not given`);
}
