import {
  blankOriginRecord,
  blankReceiptRecord,
  blankTradeRecord,
  markAnswer,
  NO_NUMBER,
  ORDER_STATE_AT,
  readTradeRecord,
  RecordWriter,
  refuseValue,
  REJECTED_AT,
  REJECTED_RECORD,
  strategyPartOf,
  takeRecordMessage,
  TRADE_AT,
  TRADE_RECORD,
  writeInstrumentNameRecord,
  writeOriginRecord,
  writeReceiptRecord,
  writeTradeRecord,
  writeUserNameRecord,
  type GatewayMessage,
  type RecordReader,
  type TradeSource,
} from '@parkett/schema';
import type { OutputReader } from '../session/output-reader.js';
import type { Share } from '../session/viewer.js';

const receipt = blankReceiptRecord();
// The other side of these stays blank, so nothing of it can get out, whatever fields it gains.
const buySide = blankTradeRecord();
const sellSide = blankTradeRecord();

function oneSideOf(trade: TradeSource, side: 'buy' | 'sell'): TradeSource {
  const shown = side === 'buy' ? buySide : sellSide;
  shown.instrument = trade.instrument;
  shown.tradeId = trade.tradeId;
  shown.price = trade.price;
  shown.quantity = trade.quantity;
  shown.kind = trade.kind;
  shown.aggressor = trade.aggressor;
  shown.settlementDate = trade.settlementDate;
  // That an order is in a spread is its owner's business.
  shown.strategy = (strategyPartOf(trade)?.synthetic?.side ?? side) === side ? trade.strategy : '';
  if (side === 'buy') {
    shown.buyMember = trade.buyMember;
    shown.buyUser = trade.buyUser;
    shown.buyId = trade.buyId;
    shown.buyOrderId = trade.buyOrderId;
    shown.buyRemaining = trade.buyRemaining;
    shown.buyTerms = trade.buyTerms;
  } else {
    shown.sellMember = trade.sellMember;
    shown.sellUser = trade.sellUser;
    shown.sellId = trade.sellId;
    shown.sellOrderId = trade.sellOrderId;
    shown.sellRemaining = trade.sellRemaining;
    shown.sellTerms = trade.sellTerms;
  }
  return shown;
}

/** For so few bytes, a loop beats `Buffer.copy`, which makes a view of them first. */
function copyRecord(writer: RecordWriter, { kind, bytes, view, at, end }: RecordReader): void {
  let to = writer.begin(kind, end - at);
  let from = at;
  const { view: target, bytes: targetBytes } = writer;
  for (; from + 4 <= end; from += 4, to += 4) target.setInt32(to, view.getInt32(from, true), true);
  for (; from < end; from++, to++) targetBytes[to] = bytes[from]!;
  writer.end(to);
}

/** Gathers what one connection is told, as records. Each name goes before its number's first use. */
export class ReportRecords {
  private readonly writer = new RecordWriter();
  private readonly origin = blankOriginRecord();
  private readonly instrumentsTold = new Set([NO_NUMBER]);
  private readonly usersTold = new Set([NO_NUMBER]);
  private lastInstrument: number = NO_NUMBER;
  private lastUser: number = NO_NUMBER;

  /** Anything that has no fixed record goes as it would in MessagePack. */
  addMessage(message: GatewayMessage): void {
    this.writer.pack(message);
  }

  /** `own` is whether a command of this session caused the event. */
  addEvent(events: OutputReader, share: Share, own: boolean): void {
    const { writer } = this;
    // Whatever may find the record damaged comes first, so that no receipt stays without its event.
    const side = share === 'all' ? undefined : oneSideOf(readTradeRecord(events.record), share);
    this.tellNames(events, share);
    this.tellOrigin(events);
    receipt.count = events.count;
    receipt.requestId = own ? events.requestId : null;
    writeReceiptRecord(writer, receipt);
    if (side === undefined) {
      copyRecord(writer, events.record);
      return;
    }
    const at = writer.size;
    writeTradeRecord(writer, side);
    if (own && events.isAnswer) markAnswer(writer, at);
  }

  take(): Buffer {
    return takeRecordMessage(this.writer);
  }

  private tellOrigin({ timeMs, frame, log }: OutputReader): void {
    const { origin } = this;
    if (origin.frame !== frame || origin.timeMs !== timeMs || origin.log !== log) {
      origin.timeMs = timeMs;
      origin.frame = frame;
      origin.log = log;
      writeOriginRecord(this.writer, origin);
    }
  }

  private tellNames(events: OutputReader, share: Share): void {
    const number = events.numberAt(ORDER_STATE_AT.instrument);
    if (number !== this.lastInstrument && !this.instrumentsTold.has(number)) {
      const id = events.names.instrument(number) ?? refuseValue('instrument', number);
      writeInstrumentNameRecord(this.writer, { number, id });
      this.instrumentsTold.add(number);
    }
    this.lastInstrument = number;
    const { kind } = events.record;
    if (kind !== TRADE_RECORD) {
      this.tellUser(events, kind === REJECTED_RECORD ? REJECTED_AT.member : ORDER_STATE_AT.user);
      return;
    }
    if (share !== 'sell') this.tellUser(events, TRADE_AT.buyUser);
    if (share !== 'buy') this.tellUser(events, TRADE_AT.sellUser);
  }

  private tellUser(events: OutputReader, offset: number): void {
    const number = events.numberAt(offset);
    if (number !== this.lastUser && !this.usersTold.has(number)) {
      const named = events.names.user(number) ?? refuseValue('user', number);
      writeUserNameRecord(this.writer, { number, ...named });
      this.usersTold.add(number);
    }
    this.lastUser = number;
  }
}
