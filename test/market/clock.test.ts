import type { PublicTrade, VenueEvent } from '@parkett/schema';
import { describe, expect, it } from 'vitest';
import { brief, START_MS, TestMarket } from './test-market.js';

const HOUR_MS = 3_600_000;

function onXetra(...ids: string[]): TestMarket {
  const market = new TestMarket();
  for (const id of ids)
    market.send({ op: 'instrument', id, tick: 1, referencePrice: 100, schedule: 'xetra' });
  return market;
}

describe('timers', () => {
  it('give the same events after days of downtime as when each fires on time', () => {
    const [punctual, late] = [onXetra('B', 'A'), onXetra('A', 'B')];
    const endMs = START_MS + 200 * HOUR_MS;
    for (const market of [punctual, late]) {
      for (const side of ['buy', 'sell'] as const) {
        market.send({
          op: 'order',
          instrument: 'A',
          id: side,
          side,
          quantity: 1,
          price: 100,
          restriction: 'closing-auction',
        });
      }
    }
    const onTime: VenueEvent[] = [];
    while (punctual.market.nextTimerMs()! <= endMs) {
      onTime.push(...punctual.wait(punctual.market.nextTimerMs()! - punctual.market.nowMs));
    }
    late.restart();
    expect(late.wait(endMs - START_MS)).toEqual(onTime);
    expect(onTime.slice(0, 2).map(({ instrument }) => instrument)).toEqual(['A', 'B']);
    expect(onTime.find(({ event }) => event === 'trade')?.time).toMatch(/^2026-01-05T16:35:[0-3]/);
  });

  it('end each call at its own random time, within the random end', () => {
    const market = onXetra(...Array.from({ length: 200 }, (_, index) => `X${index}`));
    const delays = market
      .wait(5 * HOUR_MS)
      .filter((event) => brief(event) === 'phase continuous')
      .map(({ time }) => Date.parse(time) - Date.parse('2026-01-05T13:02:00+01:00'));
    expect(new Set(delays).size).toBeGreaterThan(190);
    expect(Math.min(...delays)).toBeGreaterThanOrEqual(0);
    expect(Math.max(...delays)).toBeLessThanOrEqual(30_000);
    expect(Math.max(...delays)).toBeGreaterThan(25_000);
  });

  it('keep the steps of a short day in order, however long the random end', () => {
    const market = new TestMarket();
    const phases = ['opening-auction', 'continuous', 'closed'] as const;
    market.send({
      op: 'schedule',
      id: 'short',
      randomEnd: '1h',
      phases: phases.map((phase, index) => ({ at: `09:00:0${index + 1}`, phase })),
    });
    market.send({ op: 'instrument', id: 'X', tick: 1, schedule: 'short' });
    expect(market.wait(3000).map(brief)).toEqual(phases.map((phase) => `phase ${phase}`));
  });

  it('end the day of an interruption that has run through the night', () => {
    const market = new TestMarket();
    market.send({
      op: 'schedule',
      id: 'one',
      phases: [
        { at: '08:00', phase: 'pre-trading' },
        { at: '08:30', phase: 'closing-auction' },
        { at: '10:00', phase: 'closed' },
      ],
    });
    market.send({
      op: 'instrument',
      id: 'X',
      tick: 1,
      referencePrice: 100,
      dynamicRange: 1,
      extendedRange: 2,
      schedule: 'one',
    });
    const order = { op: 'order', instrument: 'X', quantity: 1, price: 110 } as const;
    market.send({ ...order, id: 'day', side: 'buy' });
    market.send({ ...order, id: 'gtd', side: 'sell', validity: 'gtd', expires: '2026-01-06' });
    market.wait(22 * HOUR_MS);
    expect(market.wait(HOUR_MS).map(brief)).toEqual([
      'cancelled day 1 expired',
      'phase pre-trading',
    ]);
  });

  it('never move the clock back', () => {
    const market = onXetra();
    market.wait(-1000);
    expect(market.market.nowMs).toBe(START_MS);
  });

  it('need a schedule that exists', () => {
    expect(
      onXetra().send({ op: 'instrument', id: 'X', tick: 1, schedule: 'nyse' }).map(brief),
    ).toEqual(['rejected unknown-schedule']);
  });
});

describe('random peaks', () => {
  function peaksWith(secret: string): number[] {
    const market = new TestMarket();
    const order = { op: 'order', instrument: 'X', quantity: 5000, price: 100 } as const;
    market.market.setSecret(secret);
    market.send({ op: 'instrument', id: 'X', tick: 1, lot: 10 });
    market.send({
      ...order,
      id: 's',
      side: 'sell',
      type: 'iceberg',
      peak: 90,
      peakMin: 20,
      peakMax: 50,
    });
    market.restart();
    const trades = market.send({ ...order, id: 'b', side: 'buy' }).slice(1, -1) as PublicTrade[];
    return trades.map(({ quantity }) => quantity);
  }

  it('take every number of lots between their bounds, after the first', () => {
    const [first, ...drawn] = peaksWith('one');
    expect(first).toBe(90);
    expect(new Set(drawn)).toEqual(new Set([20, 30, 40, 50]));
  });

  it('follow from the secret', () => {
    expect(peaksWith('one')).toEqual(peaksWith('one'));
    expect(peaksWith('one')).not.toEqual(peaksWith('two'));
  });
});
