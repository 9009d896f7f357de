import {
  writePublicAddRecord,
  writePublicReduceRecord,
  writePublicReferenceRecord,
  writePublicTimeRecord,
  writePublicTradeRecord,
  type PublicNews,
  type Summary,
} from '@parkett/feed';
import { DamagedError } from '@parkett/log';
import { RecordWriter, type Names } from '@parkett/schema';
import { readPrice, readPrices, SIDES, TRADE_KINDS } from './values.js';

// An entry's public records were one flat list, in which each code was followed by its fields.
// Sides and kinds of trade counted from 0.

const TIME = 0;
const INSTRUMENT = 1;
const ADD = 2;
const REDUCE = 3;
const EXECUTE = 4;
const TRADE = 5;
const REFERENCE = 6;
const PHASE = 7;
const SUMMARY = 8;
const DEFINITION = 9;
const DAY = 10;
const REQUEST = 11;
const REVERSAL = 12;

/** A checkpoint held four numbers for each order. */
const ORDER_FIELDS = 4;
const NO_PRIORITY = 0;

export function readSummary(stored: unknown): Summary {
  const [bid, ask, auction, quote] = stored as Summary;
  return [
    bid && [readPrice(bid[0]), bid[1], bid[2]],
    ask && [readPrice(ask[0]), ask[1], ask[2]],
    auction,
    quote && [quote[0], quote[1], readPrice(quote[2]), quote[3]],
  ];
}

/** Today's public records for those of one entry in format 1. */
export function readPublicRecords(stored: unknown[], names: Names): Buffer {
  const writer = new RecordWriter();
  let at = 0;
  let instrument = 0;
  const next = <Field = number>(): Field => stored[at++] as Field;
  const tell = (kind: PublicNews[0], content: unknown): void =>
    writer.pack([kind, instrument, content]);
  while (at < stored.length) {
    const code = next();
    switch (code) {
      case TIME:
        writePublicTimeRecord(writer, { timeMs: next(), nanos: 0 });
        break;
      case INSTRUMENT:
        instrument = names.instrumentNumber(next<string>());
        break;
      case ADD:
        writePublicAddRecord(writer, {
          instrument,
          id: next(),
          side: SIDES[next()]!,
          price: readPrice(next()),
          quantity: next(),
          priority: NO_PRIORITY,
        });
        break;
      case REDUCE:
      case EXECUTE: {
        const byTrade = code === EXECUTE;
        writePublicReduceRecord(writer, { instrument, id: next(), quantity: next(), byTrade });
        break;
      }
      case TRADE:
        writePublicTradeRecord(writer, {
          instrument,
          tradeId: next(),
          price: next(),
          quantity: next(),
          kind: TRADE_KINDS[next()]!,
          aggressor: SIDES[next()],
          continues: false,
        });
        break;
      case REFERENCE:
        writePublicReferenceRecord(writer, { instrument, price: readPrice(next()) });
        break;
      case PHASE:
        tell('phase', JSON.parse(next<string>()));
        break;
      case SUMMARY:
        tell('summary', readSummary(next()));
        break;
      case DEFINITION:
        tell('definition', JSON.parse(next<string>()));
        break;
      case DAY:
        tell('day', next());
        break;
      case REQUEST:
        tell('request', JSON.parse(next<string>()));
        break;
      case REVERSAL:
        tell('reversal', [next(), next(), next(), next()]);
        break;
      default:
        throw new DamagedError('the feed in format 1', `has a record of unknown kind ${code}`);
    }
  }
  return writer.take();
}

/** Today's chunk of a feed's checkpoint for one of format 1. */
export function readCheckpointChunk(stored: unknown, names: Names): unknown {
  const [kind, id, content] = stored as [string, string, unknown[]];
  if (kind === 'orders') {
    const fields: unknown[] = [];
    for (let at = 0; at < content.length; at += ORDER_FIELDS) {
      const [order, side, price, quantity] = content.slice(at, at + ORDER_FIELDS);
      fields.push(order, side, readPrice(price), quantity, NO_PRIORITY);
    }
    return [kind, id, fields];
  }
  const [json, day, ...tradesAndCandles] = content;
  const fields = JSON.parse(json as string) as Record<string, unknown>;
  fields.referencePrice = readPrice(fields.referencePrice);
  fields.summary = readSummary(fields.summary);
  const state = [JSON.stringify(fields), readPrices(day), ...tradesAndCandles];
  return [kind, id, state, names.instrumentNumber(id)];
}
