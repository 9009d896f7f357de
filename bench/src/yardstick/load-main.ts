// An ETI session that sends the yardstick the cycles of cluster/workload.ts.
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { WINDOW, type Load } from '../cluster/load.js';
import { CYCLE, PRICES, QUANTITY } from '../cluster/workload.js';
import { childSettings, serve } from '../serve.js';
import { viewOf } from './batch.js';
import {
  blankOf,
  DELETE_ORDER,
  EXECUTION_NOTIFICATION,
  HeaderAt,
  NEW_ORDER,
  RESPONSE,
  set64,
  Unit,
  wholeSizeAt,
} from './eti.js';
import type { YardstickSettings } from './settings.js';

const { port, instruments } = await childSettings<YardstickSettings>();

/** By step of the cycle. */
const BLANKS = Array.from({ length: CYCLE }, (_, step) => {
  const price = PRICES[step];
  if (price === undefined) return { isOrder: false, blank: blankOf(DELETE_ORDER) };
  const blank = blankOf(NEW_ORDER);
  blank[NEW_ORDER.side] = step % 2 === 0 ? 2 : 1;
  set64(viewOf(blank), NEW_ORDER.price, Math.round(Number(price) * 100) * Unit.cent);
  set64(viewOf(blank), NEW_ORDER.orderQty, QUANTITY * Unit.share);
  return { isOrder: true, blank };
});

const socket = connect({ host: '127.0.0.1', port, noDelay: true });
await once(socket, 'connect');
let rest: Buffer = Buffer.alloc(0);
let sent = 0;
let answered = 0;
/** Gets the number of the command, from 0. */
let onAnswer: ((number: number) => void) | undefined;
let afterAnswers = (): void => {};

socket.on('close', () => {
  throw new Error("the yardstick's gateway has closed the session");
});
socket.on('data', (chunk: Buffer) => {
  const bytes = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
  const view = viewOf(bytes);
  let at = 0;
  for (let size; (size = wholeSizeAt(view, at, bytes.length)) > 0; at += size) {
    if (view.getUint16(at + HeaderAt.templateId, true) === EXECUTION_NOTIFICATION.id) continue;
    answered++;
    onAnswer?.(view.getUint32(at + RESPONSE.msgSeqNum, true) - 1);
  }
  rest = bytes.subarray(at);
  afterAnswers();
});

/** Both requests have the same size. */
function send(count: number): void {
  const bytes = Buffer.allocUnsafe(NEW_ORDER.size * count);
  const view = viewOf(bytes);
  for (let at = 0; at < bytes.length; at += NEW_ORDER.size) {
    const number = ++sent;
    const step = (number - 1) % CYCLE;
    const securityId = 1 + (((number - 1 - step) / CYCLE) % instruments);
    const { isOrder, blank } = BLANKS[step]!;
    bytes.set(blank, at);
    view.setUint32(at + HeaderAt.msgSeqNum, number, true);
    if (isOrder) {
      view.setUint32(at + NEW_ORDER.securityId, securityId, true);
      view.setUint32(at + NEW_ORDER.clOrdId, number, true);
    } else {
      view.setUint32(at + DELETE_ORDER.securityId, securityId, true);
      view.setUint32(at + DELETE_ORDER.origClOrdId, number - 5, true);
      view.setUint32(at + DELETE_ORDER.marketSegmentId, securityId, true);
    }
  }
  socket.write(bytes);
}

async function allAnswered(): Promise<void> {
  if (answered === sent) return;
  await new Promise<void>((done) => (afterAnswers = () => answered === sent && done()));
}

serve({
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
} satisfies Load);
