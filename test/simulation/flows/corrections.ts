import assert from 'node:assert/strict';
import type { CommandInput, PublicTrade, Report, VenueEvent } from '@parkett/schema';
import type { Chance } from '../../support/chance.js';

/** Few, so that several commands meet the same trade. */
const REMEMBERED = 3;

/** Applications, decisions and changes for the latest trades, on and off the book. */
export class CorrectionFlow {
  private trades: PublicTrade[] = [];

  constructor(private readonly chance: Chance) {}

  hear(report: Report): void {
    if (report.event === 'trade' && report.buy && report.sell) {
      this.trades = [...this.trades, report].slice(-REMEMBERED);
    }
  }

  next(): CommandInput | undefined {
    const { chance } = this;
    if (this.trades.length === 0) return undefined;
    const trade = chance.pick(this.trades);
    const side = chance.pick(['buy', 'sell'] as const);
    const { tradeId, instrument } = trade;
    const { member } = trade[side]!;
    return chance.pick<CommandInput>([
      { op: 'mistrade', instrument, tradeId, member },
      { op: 'mistrade-decline', instrument, tradeId },
      { op: 'trade-reverse', instrument, tradeId, force: chance.percent(60) },
      { op: 'trade-change', instrument, tradeId, member, side, text: `t${chance.below(9)}` },
    ]);
  }
}

/**
 * Takes the operator's view of all logs. Each correction repeats its trade's own facts, a trade has at
 * most one application, and nothing follows its reversal.
 */
export function checkCorrections(events: VenueEvent[]): void {
  const trades = new Map(
    events.flatMap((event) => (event.event === 'trade' ? [[event.tradeId, event] as const] : [])),
  );
  const applied = new Set<string>();
  const reversed = new Set<string>();
  for (const event of events) {
    const { event: kind } = event;
    if (kind !== 'mistrade' && kind !== 'trade-reversed' && kind !== 'trade-changed') continue;
    const { tradeId, tradeTime, price, quantity, buy, sell } = event;
    const trade = trades.get(tradeId);
    assert.deepEqual(
      [
        tradeTime,
        price,
        quantity,
        buy?.member ?? trade?.buy?.member,
        sell?.member ?? trade?.sell?.member,
      ],
      [trade?.time, trade?.price, trade?.quantity, trade?.buy?.member, trade?.sell?.member],
      `${kind} is not about the trade ${tradeId}`,
    );
    assert(!reversed.has(tradeId), `${kind} follows the reversal of ${tradeId}`);
    if (kind === 'trade-reversed') reversed.add(tradeId);
    if (kind === 'mistrade' && event.status === 'applied') {
      assert(!applied.has(tradeId), `${tradeId} was applied for twice`);
      applied.add(tradeId);
    }
  }
}
