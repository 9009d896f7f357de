import assert from 'node:assert/strict';
import type { CommandInput, Report, VenueEvent } from '@parkett/protocol';
import type { Chance } from '../../support/chance.js';
import { checkOffBook, OffBookFlow } from './off-book.js';
import { checkRisk, RiskFlow } from './risk.js';

/** Commands for all three desks. It must hear the operator's reports. */
export class DeskFlow {
  private readonly risk: RiskFlow;
  private readonly offBook: OffBookFlow;

  constructor(
    private readonly chance: Chance,
    members: readonly string[],
    instruments: readonly string[],
  ) {
    this.risk = new RiskFlow(chance, [...members], [...instruments]);
    this.offBook = new OffBookFlow(chance, [...members], [...instruments]);
  }

  setup(): CommandInput[] {
    return [...this.risk.setup(), ...this.offBook.setup()];
  }

  next(): CommandInput {
    return this.chance.percent(20) ? this.risk.next() : this.offBook.next();
  }

  hear(report: Report): void {
    this.risk.hear(report);
    this.offBook.hear(report);
  }
}

/** Takes all the desks' events, and the ids of the published trades, each in their order. */
export function checkDesks(
  events: VenueEvent[],
  published: { tradeId: string; kind: string }[],
): void {
  checkRisk(events);
  checkOffBook(events);
  const trades = events.filter((event) => event.event === 'trade');
  const idsOf = (list: typeof published, wanted: string) =>
    list.filter(({ kind }) => kind === wanted).map(({ tradeId }) => tradeId);
  for (const kind of ['lis', 'enlight', 'otc']) {
    const due = kind === 'otc' ? [] : idsOf(trades, kind);
    assert.deepEqual(
      idsOf(published, kind),
      due,
      `published ${kind} trades are missing or doubled`,
    );
  }
}
