import { ORDER_TYPES } from '@parkett/schema';
import { describe, expect, it } from 'vitest';
import { engine, matcher } from './contenders.js';
import { generateFlow, standingFlow } from './flow.js';
import { mixedTape } from './mixed-tape.js';
import { peer } from './peer.js';
import { agreedTrades, volumeOf } from './race.js';
import { SCALING_CASES } from './scaling-cases.js';
import { trialOf } from './scaling.js';
import { tapeOf } from './tape.js';
import { engineOfManyMembers } from './with-limits.js';

describe('the engine benchmark', () => {
  const flow = generateFlow(20_000);
  const standing = standingFlow('a standing book', { orders: 500, levels: 60 }, 20_000);

  it.each([flow, standing])('finds the same trades in the engine and the peer: $name', (one) => {
    const tape = tapeOf(one);
    const lists = [engine(tape), matcher(tape), peer(one)].map((each) => each.listTrades());
    expect(agreedTrades(lists).length).toBeGreaterThan(300);
  });

  it('makes the same trades under limits, and with short codes', () => {
    const coded = matcher(tapeOf(flow, { shortCodes: true }));
    const lists = [engineOfManyMembers(flow, true), engineOfManyMembers(flow, false), coded].map(
      (each) => each.listTrades(),
    );
    expect(coded.prepare()()).toBe(volumeOf(agreedTrades(lists)));
  });

  it('fails when the two disagree', () => {
    const messages = flow.messages.map((one) => ({ ...one, quantity: one.quantity + 1 }));
    const contenders = [engine(tapeOf(flow)), peer({ ...flow, messages })];
    expect(() => agreedTrades(contenders.map((each) => each.listTrades()))).toThrow(
      /trade 1 differs/,
    );
  });

  it('has every order type in its mix', () => {
    const { commands } = mixedTape(20_000).timed;
    const types = commands.flatMap((command) => (command.op === 'order' ? command.type : []));
    expect(new Set(types)).toEqual(new Set(ORDER_TYPES));
  });

  it.each(SCALING_CASES)('checks the work of "$name"', (scalingCase) => {
    expect(trialOf(scalingCase, 200)).not.toThrow();
    expect(trialOf({ ...scalingCase, trades: () => -1 }, 200)).toThrow(/trades/);
  });
});
