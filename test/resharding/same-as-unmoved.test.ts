import assert from 'node:assert/strict';
import { createMachine } from '@parkett/launcher/machines';
import { CONTROL } from '@parkett/machine';
import { LocalVenue } from '@parkett/testing';
import { expect, test } from 'vitest';
import { RiskFlow } from '../simulation/flows/risk.js';
import { Chance } from '../support/chance.js';
import { RandomFlow } from '../simulation/random-flow.js';

const SEEDS = Number(process.env.PARKETT_SEEDS ?? 12);
const STEPS = 700;

function addPartition(venue): void {
  const count = venue.state.partitionLogs.length;
  venue.machines.set(String(count), createMachine(String(count), 1));
  venue.deliver(CONTROL, [{ kind: 'reshard', partitions: count + 1 }]);
}

/** Gives the reports that the move has caused. */
function move(venue, product: string, partition: number) {
  const drained = { kind: 'drained', move: venue.state.layout.moves + 1, gateway: '' };
  return venue.deliver(CONTROL, [{ kind: 'assign', product, partition }, drained]);
}

/** Partitions take turns, so only each instrument's own reports have one order. */
function byInstrument(reports) {
  const shown = reports.filter(({ event, op }) => !(event === 'done' && op === 'assign'));
  return JSON.parse(
    JSON.stringify(
      shown.toSorted((a, b) => (a.instrument ?? '').localeCompare(b.instrument ?? '')),
    ),
  );
}

test('products that keep moving give the same reports as those that stay', () => {
  const seen = new Set();
  for (let seed = 1; seed <= SEEDS; seed++) {
    const [staying, moving] = [new LocalVenue(), new LocalVenue()];
    const flow = new RandomFlow(seed);
    const chance = new Chance(-seed);
    const risk = new RiskFlow(chance, [...flow.members], [...flow.instruments]);
    const compare = (what, act) => {
      const [expected, reports] = [staying, moving].map((one) => byInstrument(act(one)));
      assert.deepEqual(reports, expected, `seed ${seed}: ${JSON.stringify(what)}`);
      for (const report of reports) {
        risk.hear(report);
        seen.add(report.reason ?? report.event);
      }
    };
    const submit = (command) => compare(command, (one) => one.submit(structuredClone(command)));
    const list = (command) => {
      const more = {
        ...(seed % 2 && { product: 'P' }),
        ...(seed % 3 === 0 && { schedule: 'xetra' }),
      };
      return command.op === 'instrument' ? { ...command, ...more } : command;
    };
    [...flow.setup(), ...risk.setup()].map(list).forEach(submit);
    for (let step = 0; step < STEPS; step++) {
      submit(list(chance.percent(8) ? risk.next() : flow.next()));
      const laterMs = staying.nowMs + 1 + chance.below(chance.percent(5) ? 600_000 : 300);
      compare(laterMs, (one) => one.advanceTo(laterMs));
      if (step % 250 === 50) addPartition(moving);
      if (chance.percent(2)) moving.restart();
      if (!chance.percent(15)) continue;
      const { product } = moving.state.listings.find(chance.pick(flow.instruments));
      const partition = chance.below(moving.state.partitionLogs.length);
      expect(byInstrument(move(moving, product, partition))).toEqual([]);
      expect(moving.state.listings.partitionOf(product)).toBe(partition);
      compare('a tick', (one) => one.advanceTo(laterMs + 1));
    }
    for (const instrument of flow.instruments) submit({ op: 'book', instrument });
    for (const member of flow.members)
      compare(member, (one) => one.submit({ op: 'trades', member })[0].trades);
    expect(moving.state.layout.moves).toBeGreaterThan(20);
  }
  expect([...seen]).toEqual(
    expect.arrayContaining([
      'trade',
      'triggered',
      'risk-limit',
      'limit-warning',
      'stopped',
      'provider-report',
    ]),
  );
});
