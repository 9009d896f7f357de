import assert from 'node:assert/strict';
import { COMMANDS } from '@parkett/schema';
import { LocalVenue } from '@parkett/testing';
import { expect, test } from 'vitest';
import { RiskFlow } from '../simulation/flows/risk.js';
import { RandomFlow } from '../simulation/random-flow.js';
import { Chance } from '../support/chance.js';
import { buildRelease, whyNoRelease } from '../support/index.js';

const SEEDS = Number(process.env.PARKETT_SEEDS ?? 8);
const STEPS = 1000;
const GROUPS = ['g1', 'g2', null];

/** Random commands, with limits of every scope on users who change their risk group. */
function actionsOf(seed: number) {
  const flow = new RandomFlow(seed);
  const chance = new Chance(-seed);
  const risk = new RiskFlow(chance, [...flow.members], [...flow.instruments]);
  const users = (id) => ({
    op: 'member',
    id,
    users: ['u1', 'u2'].map((id) => ({ id, role: 'supervisor', riskGroup: chance.pick(GROUPS) })),
  });
  const next = () => {
    const draw = chance.below(100);
    if (draw < 1) return users(chance.pick(flow.members));
    if (draw < 4) {
      const command = risk.next();
      if (command.op !== 'limit') return command;
      const [buy, sell] = [0, 1].map(() => `${chance.below(100_000)}.${chance.below(1000)}`);
      return { ...command, buy, sell, riskGroup: chance.pick(GROUPS) ?? undefined };
    }
    if (draw < 6) return { op: 'open-orders', member: chance.pick(flow.members) };
    let command = flow.next();
    while (COMMANDS[command.op].since > 1) command = flow.next();
    const isEntry = ['order', 'modify', 'cancel', 'quote'].includes(command.op);
    return isEntry && chance.percent(50)
      ? { ...command, user: chance.pick(['u1', 'u2']) }
      : command;
  };
  const listed = flow
    .setup()
    .map((one) => (one.op === 'instrument' && seed % 2 ? { ...one, product: 'P' } : one));
  return { setup: [...listed, ...flow.members.map(users), ...risk.setup()], next, risk, chance };
}

/** The release showed an order's account only in the reports of its state, and named no dropped fields. */
function dropAddedFields(report) {
  delete report.dropped;
  for (const part of { cancelled: [report], trade: [report.buy, report.sell] }[report.event] ?? [])
    delete part.account;
}

// A migration plays the tail of a format 1 log through today's machines.
test.skipIf(whyNoRelease())(
  'gives the same events as the first release on random flow',
  async () => {
    const source = "export { LocalVenue } from '@parkett/venue'";
    const release = await import(await buildRelease().bundle('local-venue', source));
    const seen = new Set();
    for (let seed = 1; seed <= SEEDS; seed++) {
      const [old, venue] = [new release.LocalVenue(), new LocalVenue()];
      const useFormat1 = () => venue.machines.forEach((machine) => machine.setVersion(1));
      useFormat1();
      const { setup, next, risk, chance } = actionsOf(seed);
      const compare = (what, act) => {
        const [expected, reports] = [old, venue].map((one) => JSON.parse(JSON.stringify(act(one))));
        reports.forEach(dropAddedFields);
        assert.deepEqual(reports, expected, `seed ${seed}: ${JSON.stringify(what)}`);
        for (const report of reports) {
          risk.hear(report);
          seen.add(report.reason ?? report.event);
        }
      };
      const submit = (command) => compare(command, (one) => one.submit(structuredClone(command)));
      setup.forEach(submit);
      for (let step = 0; step < STEPS; step++) {
        submit(next());
        const laterMs = venue.nowMs + chance.below(60_000);
        if (chance.percent(5)) compare(laterMs, (one) => one.advanceTo(laterMs));
        if (chance.percent(2)) {
          venue.restart();
          useFormat1();
        }
      }
    }
    expect([...seen]).toEqual(
      expect.arrayContaining([
        'trade',
        'triggered',
        'risk-limit',
        'limit-warning',
        'above-maximum',
      ]),
    );
  },
);
