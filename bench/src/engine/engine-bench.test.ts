import { describe, expect, it } from 'vitest';
import { parkett, peer } from './contenders.js';
import { generateFlow } from './flow.js';
import { SCALING_CASES } from './scaling-cases.js';
import { trialOf } from './scaling.js';
import { agreedTrades } from './versus-peer.js';

describe('the engine benchmark', () => {
  const messages = generateFlow(20_000);

  it('finds the same trades in the engine and the peer', () => {
    expect(agreedTrades(parkett(messages), peer(messages)).length).toBeGreaterThan(300);
  });

  it('fails when the two disagree', () => {
    const larger = messages.map((message) => ({ ...message, quantity: message.quantity + 1 }));
    expect(() => agreedTrades(parkett(messages), peer(larger))).toThrow(/trade 1 differs/);
  });

  it.each(SCALING_CASES)('checks the work of "$name"', (scalingCase) => {
    expect(trialOf(scalingCase, 200)).not.toThrow();
    expect(trialOf({ ...scalingCase, trades: () => -1 }, 200)).toThrow(/trades/);
  });
});
