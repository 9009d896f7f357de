import assert from 'node:assert/strict';
import { NO_CAUSE, writeCommand } from '@parkett/machine';
import { Market } from '@parkett/market';
import { PartitionMachine } from '@parkett/matcher/machine';
import { CountingNames, parseCommand, RecordWriter, Rejection } from '@parkett/schema';
import { expect, test } from 'vitest';
import { CENTRE, RandomFlow } from '../simulation/random-flow.js';
import { Chance } from '../support/chance.js';
import { START_MS } from './test-market.js';

const SEEDS = Number(process.env.PARKETT_SEEDS ?? 8);
const STEPS = 2500;
const MEMBERS = ['A', 'B', 'C'];
const INSTRUMENTS = ['AAA', 'BBB'];
/** By epoch. The first is the operator's, and each member has three sessions of two users. */
const PARTIES = [
  null,
  ...MEMBERS.flatMap((member) => [member, member, 'u'].map((user) => ({ member, user }))),
].map((who, index) => ({
  member: null,
  user: 'operator',
  ...who,
  epoch: index + 1,
  session: 2 ** 33 * (index + 1),
}));

/** Mostly what the fast path takes, and then each thing that should make it decline. */
function plainCommand(chance: Chance) {
  const sometimes = (percent, fields) => (chance.percent(percent) ? fields : {});
  const side = chance.pick(['buy', 'sell']);
  const away = chance.between(-2, 8) * (side === 'buy' ? -1 : 1);
  const price = CENTRE + away + (chance.percent(2) ? 0.5 : 0);
  const quantity = chance.percent(1) ? 10 ** 12 : chance.between(1, 60);
  const id = `${chance.below(12)}`.padEnd(
    chance.pick([1, 1, 1, 4, 7, 20, 21, 64]),
    chance.percent(3) ? 'ü' : 'x',
  );
  const on = { instrument: chance.pick(INSTRUMENTS), id };
  const draw = chance.below(100);
  if (draw < 30) return { op: 'cancel', ...on };
  if (draw < 50) {
    const change = chance.pick([
      { price },
      { price, quantity },
      { quantity },
      { remaining: quantity },
      { price, remaining: quantity - 1 },
      { price, peak: 1 },
    ]);
    return { op: 'modify', ...on, ...change };
  }
  return {
    op: 'order',
    ...on,
    side,
    price,
    quantity,
    ...sometimes(25, { condition: chance.pick(['ioc', 'boc', 'fok']) }),
    ...sometimes(60, { account: chance.pick(['A', 'P', 'M', 'A', 'P', 'I']) }),
    ...sometimes(20, { persistent: false, lean: chance.percent(50) }),
    ...sometimes(15, { crossId: chance.below(2) }),
    ...sometimes(15, { validity: 'gtc', client: 2 ** 40, executor: 7, text: 'für dich' }),
  };
}

function question(chance: Chance) {
  const member = chance.pick(MEMBERS);
  const instrument = chance.pick(INSTRUMENTS);
  const control = { member, setBy: chance.pick(['exchange', 'member']) };
  const [buy, sell] = [0, 1].map(() => String(2000 * chance.below(60)));
  const limit = { ...control, instrument, product: instrument, buy, sell, warnAt: [50, 90] };
  return chance.pick([
    { kind: 'set-limit', limit },
    { kind: 'set-limit', limit: { ...limit, riskGroup: 'g' } },
    {
      kind: 'set-size-limit',
      limit: { ...control, maximumQuantity: chance.pick([50, undefined]) },
    },
    { kind: 'set-stops', member, stops: chance.percent(15) ? [control] : [] },
    { kind: 'use', member },
  ]);
}

function play(seed: number): number {
  const chance = new Chance(seed);
  const flow = new RandomFlow(seed, { continuousOnly: seed % 2 === 0 });
  const names = new CountingNames();
  const writer = new RecordWriter();
  const [fast, slow] = [new PartitionMachine(), new PartitionMachine()];
  let taken = 0;
  // Only a large market would read ahead.
  if (seed % 4 < 2)
    Object.defineProperty(fast['market']['fastPath'].readAhead, 'pays', { value: true });
  slow['market'].applyPlain = () => true;
  fast['market'].applyPlain = (...args) => {
    const hasStopped = Market.prototype.applyPlain.apply(fast['market'], args);
    taken += fast['market'].plainEvents;
    return hasStopped;
  };
  const give = (input, party, requestId) => {
    const command = parseCommand(input);
    const actingFor = party.member === null ? (input.member ?? null) : null;
    if (!(command instanceof Rejection))
      writeCommand(writer, names, party.epoch, requestId, actingFor, command);
  };

  INSTRUMENTS.forEach((id) => names.instrumentNumber(id));
  MEMBERS.forEach((member) => names.userNumber(member, 'u'));
  for (const chunk of names.snapshot()) writer.pack({ kind: 'names', names: chunk });
  PARTIES.forEach((party) => writer.pack({ kind: 'logon', party }));
  flow.setup().forEach((input) => give(input, PARTIES[0], null));
  for (const id of MEMBERS)
    give({ op: 'member', id, users: [{ id: 'u', riskGroup: 'g' }] }, PARTIES[0], null);

  let nowMs = START_MS;
  for (let step = 0; step < STEPS; step++) {
    const party = chance.pick(PARTIES);
    const requestId = chance.pick([null, step, -step - 2 ** 40, `r${step}`, `ü${step}`]);
    const draw = chance.below(100);
    if (draw < 8) {
      give(flow.next(), PARTIES[0], requestId);
    } else if (draw < 9) {
      writer.pack({
        kind: 'question',
        from: 'risk',
        index: 0,
        cause: NO_CAUSE,
        question: question(chance),
      });
    } else if (draw < 10) {
      writer.pack({ kind: 'logoff', epochs: [party.epoch] });
      give({ ...plainCommand(chance), member: 'A' }, party, requestId);
      writer.pack({ kind: 'logon', party });
    } else {
      give(
        { ...plainCommand(chance), member: party.member ?? chance.pick(MEMBERS) },
        party,
        requestId,
      );
    }
    if (chance.percent(70)) continue;

    const items = writer.take();
    nowMs += chance.percent(10) ? chance.below(60_000) : 0;
    const withState = chance.percent(5);
    const [ours, expected] = [fast, slow].map((machine) => {
      machine.advance(nowMs, step);
      machine.apply(items);
      const outputs = [machine.takeOutput(), machine.takePublic()].map((bytes) =>
        bytes.toString('hex'),
      );
      return [...outputs, withState && JSON.stringify([...machine.snapshot()])];
    });
    assert.deepEqual(ours, expected, `seed ${seed}, step ${step}`);
  }
  return taken;
}

test('the fast path gives the same bytes and the same state as the rules, and takes its share', () => {
  let taken = 0;
  for (let seed = 1; seed <= SEEDS; seed++) taken += play(seed);
  expect(taken).toBeGreaterThan(0.1 * SEEDS * STEPS);
});
