import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  blankCommandHead,
  checkEntry,
  commandOfPlain,
  COMMANDS,
  fitsRecord,
  packAll,
  parseCommand,
  PLAIN_TERMS,
  plainCommand,
  presentEntry,
  readEntry,
  RecordReader,
  RecordWriter,
  Rejection,
  unpackAll,
  writeEntry,
  XETRA_SCHEDULE,
} from '../index.js';

const order = { op: 'order', instrument: 'X', id: 'a', side: 'buy', quantity: 10, price: '200.05' };
const instrument = { op: 'instrument', id: 'X', tick: '0.01' };
const day = (...phases: [string, string][]) => ({
  op: 'schedule',
  id: 's',
  phases: phases.map(([at, phase]) => ({ at, phase })),
});

function rejectionOf(raw: unknown): string {
  const result = parseCommand(raw);
  return result instanceof Rejection ? `${result.reason}: ${result.message}` : 'not refused';
}

describe('parseCommand', () => {
  it('turns decimals into integers, and drops the envelope', () => {
    expect(parseCommand({ ...order, requestId: 1, member: 'A' })).toEqual({
      ...order,
      type: 'limit',
      price: 200_050_000,
      terms: PLAIN_TERMS,
    });
  });

  it('gives an order that spells out the defaults the shared plain terms', () => {
    const command = parseCommand({ ...order, validity: 'day', persistent: true });
    expect('terms' in command && command.terms).toBe(PLAIN_TERMS);
  });

  it('lets no field of an order slip past on the short way for plain orders', () => {
    const values = {
      validity: 'gtc',
      expires: '2026-01-30',
      condition: 'gtx',
      restriction: 'auction',
      type: 'market',
      account: 'P',
      text: 'a note',
      persistent: false,
      lean: true,
      tradeAtClose: true,
      best: true,
    };
    const optional = Object.keys(COMMANDS.order.schema.shape).filter(
      (field) => !(field in order) && field !== 'requestId' && field !== 'member',
    );
    expect(optional.length).toBeGreaterThan(15);
    for (const field of optional) {
      const value = values[field as keyof typeof values] ?? 5;
      expect(parseCommand({ ...order, [field]: value }), field).not.toEqual(parseCommand(order));
    }
  });

  it.each([
    [[], /must be an object/],
    [{}, /needs op/],
    [{ op: 'constructor' }, /unknown op "constructor"; the ops are order, modify/],
    [
      { ...order, price: undefined, prize: '1' },
      /unknown field "prize" in order; the fields are .*price/,
    ],
    [{ ...order, side: 'long' }, /side must be one of buy, sell, not "long"/],
    [{ ...order, quantity: '10' }, /quantity must be a whole number, not "10"/],
    [{ ...order, price: '1,5' }, /price must be a decimal/],
    [{ ...order, id: undefined }, /order needs id/],
    [{ ...order, id: 'x'.repeat(65) }, /id must be text of 1 to 64/],
    [{ ...order, id: 'a\u001b[2J' }, /no control characters, not "a\\u001b\[2J"/],
    [{ ...order, id: '\ud800' }, /id must be text/],
    [{ ...order, requestId: 2 ** 53 }, /requestId must be/],
    [{ ...order, validity: 'gtd', expires: '2026-02-30' }, /expires must be a date/],
    [
      { op: 'quote', instrument: 'X', id: 'q', bid: { price: 1, size: 1 } },
      /unknown field "size" in bid/,
    ],
    [{ op: 'instrument', id: 'X' }, /one of tick, tickBand and ticks/],
    [{ ...instrument, interruption: 120 }, /interruption must be a duration/],
  ])('finds %j malformed', (raw, message) => {
    expect(rejectionOf(raw)).toMatch(/^malformed: /);
    expect(rejectionOf(raw)).toMatch(message);
  });

  it.each([
    [{ ...order, quantity: 1e12 + 1 }, 'invalid-quantity'],
    [{ ...order, price: 1e-7 }, 'invalid-price'],
    [{ ...order, crossId: -1 }, 'invalid-value'],
    [
      { ...order, price: undefined, type: 'trailing-stop', stopPrice: 1, trail: '100%' },
      'invalid-value',
    ],
    [{ ...order, type: 'market-to-limit' }, 'field-not-allowed'],
    [{ ...order, type: 'on-event', eventPrice: 1, eventDirection: 'up' }, 'missing-field'],
    [{ op: 'best-quote', instrument: 'X', id: 'q' }, 'missing-field'],
    [
      { op: 'best-quote', instrument: 'X', id: 'q', ask: { offset: 1, size: 1, reserve: 1 } },
      'invalid-value',
    ],
    [{ op: 'phase', instrument: 'X', phase: 'ipo-auction', low: 1 }, 'missing-field'],
    [{ op: 'phase', instrument: 'X', phase: 'ipo-auction', low: 2, high: 1 }, 'invalid-value'],
    [{ op: 'phase', instrument: 'X', phase: 'closed', low: 2 }, 'field-not-allowed'],
    [{ op: 'modify', instrument: 'X', id: 'a' }, 'missing-field'],
    [{ op: 'quote', instrument: 'X', id: 'q' }, 'missing-field'],
    [{ ...instrument, allocation: 'pro-rata', model: 'auction' }, 'invalid-instrument'],
    [{ ...instrument, model: 'issuer' }, 'invalid-instrument'],
    [{ ...instrument, provider: 'P' }, 'invalid-instrument'],
    [{ ...instrument, tick: '0.000001' }, 'invalid-price'],
    [{ ...instrument, tickBand: 3 }, 'invalid-instrument'],
    [{ ...instrument, tick: undefined, tickBand: 11 }, 'invalid-value'],
    [
      {
        ...instrument,
        tick: undefined,
        ticks: [
          [10, 1],
          [5, 1],
          [null, 1],
        ],
      },
      'invalid-instrument',
    ],
    [{ ...instrument, acePhases: ['continuous'] }, 'invalid-instrument'],
    [{ ...instrument, dynamicRange: '0%' }, 'invalid-value'],
    [{ ...instrument, interruption: '0s' }, 'invalid-value'],
    [{ ...instrument, largeInScale: '-1' }, 'invalid-value'],
    [{ ...XETRA_SCHEDULE, timeZone: 'Mars/Olympus' }, 'invalid-schedule'],
    [{ ...XETRA_SCHEDULE, holidays: ['02-30'] }, 'invalid-schedule'],
    [day(['09:00', 'continuous'], ['09:00:00', 'closed']), 'invalid-schedule'],
    [day(['09:00', 'continuous'], ['10:00', 'post-trading']), 'invalid-schedule'],
    [day(['09:00', 'trade-at-close'], ['10:00', 'closed']), 'invalid-schedule'],
  ])('rejects %j as %s', (raw, reason) => {
    expect(rejectionOf(raw).split(':')[0]).toBe(reason);
  });

  it('never throws, and stores whatever it accepts without loss', () => {
    const bases = [
      order,
      { ...order, type: 'iceberg', peak: 2 },
      { ...order, price: null, type: 'trailing-stop', stopPrice: 1, trail: '2%' },
      { op: 'modify', instrument: 'X', id: 'a', peak: 3 },
      { op: 'quote', instrument: 'X', id: 'q', ask: { price: 2, quantity: 0 } },
      instrument,
      XETRA_SCHEDULE,
    ];
    const value = fc.oneof(
      fc.anything({ withBigInt: true, withTypedArray: true, withDate: true, withMap: true }),
      fc.nat(20),
      fc.double(),
      fc.boolean(),
    );
    let accepted = 0;
    const property = fc.property(
      fc.constantFrom(...bases),
      fc.nat(),
      value,
      (base, index, changed) => {
        const fields = Object.keys(COMMANDS[base.op as 'order'].schema.shape);
        const command = parseCommand({ ...base, [fields[index % fields.length]!]: changed });
        if (command instanceof Rejection) return;
        accepted++;
        expect(commandOfPlain(unpackAll(packAll([plainCommand(command)]))[0])).toEqual(command);
        if (!fitsRecord(command)) return;
        const writer = new RecordWriter();
        writeEntry(writer, blankCommandHead(), command);
        const reader = new RecordReader(writer.take());
        reader.next();
        const read = readEntry(
          reader,
          { instrument: () => command.instrument },
          blankCommandHead(),
        );
        expect({ ...read, id: String(read.id) }).toEqual(command);
        expect(checkEntry(read)).toBeUndefined();
        expect(parseCommand(presentEntry(read))).toEqual(command);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 6000 });
    expect(accepted).toBeGreaterThan(400);
  });
});
