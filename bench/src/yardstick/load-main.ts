// An ETI session that sends the cycles of cluster/workload.ts, to the yardstick or to Parkett.
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { parsePrice } from '@parkett/schema';
import { ETI, MessageWriter, type EtiField, type Layout, type Values } from '@parkett/t7';
import { WINDOW, type SessionLoad } from '../cluster/load.js';
import { CYCLE, PRICES, QUANTITY } from '../cluster/workload.js';
import { childSettings, serve } from '../serve.js';
import { viewOf } from './batch.js';
import { DELETE_ORDER, HeaderAt, NEW_ORDER, RESPONSE, wholeSizeAt } from './eti.js';
import type { EtiLoadSettings } from './settings.js';

const { port, instruments, logon } = await childSettings<EtiLoadSettings>();

const RESPONSES = new Set(
  Object.values(ETI).flatMap(({ id, fields }) => (fields.has('MsgSeqNum') ? id : [])),
);
/** A persistent standard order for the day. */
const PLAIN: Values<EtiField> = {
  SenderSubID: logon?.userId,
  ClOrdID: 0,
  SecurityID: 0,
  ApplSeqIndicator: 1,
  ExecInst: 1,
  TimeInForce: 0,
  TradingCapacity: 5,
  PriceValidityCheckType: 0,
  ValueCheckTypeValue: 0,
  ValueCheckTypeQuantity: 0,
  OrderAttributeLiquidityProvision: 0,
  ExecutingTraderQualifier: 22,
  ExecutingTrader: 1,
};

function encode(layout: Layout<EtiField>, ...values: Values<EtiField>[]): Buffer {
  const writer = new MessageWriter<EtiField>();
  writer.add(layout, ...values);
  return writer.take();
}

/** By step of the cycle. */
const BLANKS = Array.from({ length: CYCLE }, (_, step) => {
  const price = PRICES[step];
  const cancel = { SenderSubID: logon?.userId, OrigClOrdID: 0, SecurityID: 0 };
  if (price === undefined)
    return { isOrder: false, blank: encode(ETI.DeleteOrderSingleRequest, cancel) };
  const order = { Side: step % 2 === 0 ? 2 : 1, Price: parsePrice(price), OrderQty: QUANTITY };
  return { isOrder: true, blank: encode(ETI.NewOrderShortRequest, PLAIN, order) };
});

let socket: Socket;
let rest: Buffer = Buffer.alloc(0);
let sent = 0;
let answered = 0;
/** What a command's MsgSeqNum is ahead of its number. Each logon counts from 1. */
let ahead = 0;
/** Gets the number of the command, from 0. */
let onAnswer: ((number: number) => void) | undefined;
let afterAnswers = (): void => {};

function onClosed(): never {
  throw new Error('the gateway has closed the session');
}

function onData(chunk: Buffer): void {
  const bytes = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
  const view = viewOf(bytes);
  let at = 0;
  for (let size; (size = wholeSizeAt(view, at, bytes.length)) > 0; at += size) {
    const template = view.getUint16(at + HeaderAt.templateId, true);
    if (!RESPONSES.has(template)) continue;
    if (template === ETI.Reject.id)
      throw new Error(`rejected: ${bytes.toString('latin1', at + ETI.Reject.size, at + size)}`);
    answered++;
    onAnswer?.(view.getUint32(at + RESPONSE.msgSeqNum, true) - ahead - 1);
  }
  rest = bytes.subarray(at);
  afterAnswers();
}

/** Both requests have the same size. */
function send(count: number): void {
  const bytes = Buffer.allocUnsafe(NEW_ORDER.size * count);
  const view = viewOf(bytes);
  for (let at = 0; at < bytes.length; at += NEW_ORDER.size) {
    const number = ++sent;
    const step = (number - 1) % CYCLE;
    const { securityId, marketSegmentId } =
      instruments[((number - 1 - step) / CYCLE) % instruments.length]!;
    const { isOrder, blank } = BLANKS[step]!;
    bytes.set(blank, at);
    view.setUint32(at + HeaderAt.msgSeqNum, number + ahead, true);
    if (isOrder) {
      view.setUint32(at + NEW_ORDER.securityId, securityId, true);
      view.setUint32(at + NEW_ORDER.clOrdId, number, true);
    } else {
      view.setUint32(at + DELETE_ORDER.securityId, securityId, true);
      view.setUint32(at + DELETE_ORDER.origClOrdId, number - 5, true);
      view.setUint32(at + DELETE_ORDER.marketSegmentId, marketSegmentId, true);
    }
  }
  socket.write(bytes);
}

async function allAnswered(): Promise<void> {
  if (answered === sent) return;
  await new Promise<void>((done) => (afterAnswers = () => answered === sent && done()));
}

serve({
  async logOn() {
    socket = connect({ host: '127.0.0.1', port, noDelay: true })
      .on('data', onData)
      .on('close', onClosed);
    await once(socket, 'connect');
    if (!logon) return;
    const { sessionId: PartyIDSessionID, userId: Username, password: Password } = logon;
    const fields = {
      HeartBtInt: 0,
      DefaultCstmApplVerID: '14.1',
      PartyIDSessionID,
      Username,
      Password,
    };
    const requests = [ETI.LogonRequest, ETI.UserLoginRequest];
    requests.forEach((layout, index) =>
      socket.write(encode(layout, fields, { MsgSeqNum: index + 1 })),
    );
    ahead = requests.length - sent;
    answered -= requests.length;
    await allAnswered();
  },

  async logOff() {
    answered--;
    socket.off('close', onClosed).write(encode(ETI.LogoutRequest, { MsgSeqNum: sent + ahead + 1 }));
    await once(socket, 'close');
  },

  async saturate(durationMs) {
    const startMs = performance.now();
    const first = sent;
    await new Promise<void>((done) => {
      afterAnswers = () => {
        if (performance.now() - startMs >= durationMs) done();
        else if (sent - answered < WINDOW) send(WINDOW - (sent - answered));
      };
      afterAnswers();
    });
    await allAnswered();
    const commands = sent - first;
    return { commands, perSecond: (commands * 1000) / (performance.now() - startMs) };
  },

  async oneAtATime(durationMs) {
    const latencies: number[] = [];
    const endMs = performance.now() + durationMs;
    for (let sentMs = performance.now(); sentMs < endMs; sentMs = performance.now()) {
      send(1);
      await allAnswered();
      latencies.push(performance.now() - sentMs);
    }
    return latencies;
  },

  async atRate(perSecond, durationMs) {
    const latencies: number[] = [];
    const startMs = performance.now();
    const first = sent;
    onAnswer = (number) =>
      latencies.push(performance.now() - startMs - ((number - first) * 1000) / perSecond);
    for (let pastMs = 0; pastMs < durationMs; pastMs = performance.now() - startMs) {
      const due = first + 1 + Math.floor((pastMs * perSecond) / 1000);
      if (due > sent) send(due - sent);
      await sleep(1);
    }
    await allAnswered();
    onAnswer = undefined;
    return latencies;
  },
} satisfies SessionLoad);
