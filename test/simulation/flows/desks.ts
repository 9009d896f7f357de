import assert from 'node:assert/strict';
import type { CommandInput, Report, VenueEvent } from '@parkett/schema';
import type { Chance } from '../../support/chance.js';
import { CorrectionFlow } from './corrections.js';
import { checkOffBook, OffBookFlow } from './off-book.js';
import { checkRisk, RiskFlow } from './risk.js';

/** Commands for all three desks. It must hear the operator's reports. */
export class DeskFlow {
  private readonly risk: RiskFlow;
  private readonly offBook: OffBookFlow;
  private readonly corrections: CorrectionFlow;

  constructor(
    private readonly chance: Chance,
    members: readonly string[],
    instruments: readonly string[],
  ) {
    this.risk = new RiskFlow(chance, [...members], [...instruments]);
    this.corrections = new CorrectionFlow(chance);
    this.offBook = new OffBookFlow(chance, [...members], [...instruments]);
  }

  setup(): CommandInput[] {
    return [...this.risk.setup(), ...this.offBook.setup()];
  }

  next(): CommandInput {
    const correction = this.chance.percent(20) ? this.corrections.next() : undefined;
    return correction ?? (this.chance.percent(20) ? this.risk.next() : this.offBook.next());
  }

  hear(report: Report): void {
    this.risk.hear(report);
    this.offBook.hear(report);
    this.corrections.hear(report);
  }
}

/** Takes all the desks' events, and the ids of the published trades, each in their order. */
export function checkDesks(
  events: VenueEvent[],
  published: { tradeId: string; kind: string; reversed?: true }[],
): void {
  checkRisk(events);
  checkOffBook(events);
  const trades = events.filter((event) => event.event === 'trade');
  const reversals = events.filter((event) => event.event === 'trade-reversed');
  const idsOf = (list: typeof published, wanted: string) =>
    list.filter(({ kind }) => kind === wanted).map(({ tradeId }) => tradeId);
  for (const kind of ['lis', 'enlight', 'otc']) {
    for (const [reversed, made] of [
      [undefined, trades],
      [true, reversals],
    ] as const) {
      assert.deepEqual(
        idsOf(
          published.filter((row) => row.reversed === reversed),
          kind,
        ),
        kind === 'otc' ? [] : idsOf(made, kind),
        `published ${kind} trades are missing or doubled`,
      );
    }
  }
  published.forEach(({ tradeId, reversed }, index) => {
    const first = published.findIndex((row) => row.tradeId === tradeId);
    assert(!reversed || first < index, `${tradeId} was published after its reversal`);
  });
}
