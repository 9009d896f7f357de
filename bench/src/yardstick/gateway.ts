import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { appender, Batch, viewOf } from './batch.js';
import type { Bus } from './bus.js';
import {
  blankOf,
  DELETE_ORDER,
  DELETE_ORDER_RESPONSE,
  EXECUTION_NOTIFICATION,
  EXECUTION_RESPONSE,
  get64,
  HeaderAt,
  NEW_ORDER,
  NEW_ORDER_RESPONSE,
  set64,
  Unit,
  wholeSizeAt,
  type AnswerLayout,
} from './eti.js';
import { CommandAt, EventAt, Op, Outcome, Size } from './records.js';
import { PARTITIONS, type YardstickSettings } from './settings.js';

interface Session {
  readonly socket: Socket;
  readonly out: Batch;
}

function answerWith(layout: AnswerLayout): { layout: AnswerLayout; blank: Buffer } {
  return { layout, blank: blankOf(layout) };
}

const ANSWERS: Partial<Record<Outcome, ReturnType<typeof answerWith>>> = {
  [Outcome.accepted]: answerWith(NEW_ORDER_RESPONSE),
  [Outcome.cancelled]: answerWith(DELETE_ORDER_RESPONSE),
  [Outcome.traded]: answerWith(EXECUTION_RESPONSE),
  [Outcome.tradedResting]: answerWith(EXECUTION_NOTIFICATION),
};

/** Checks a request, and adds its command to its partition's batch. False if it is bad. */
function admit(
  view: DataView,
  at: number,
  member: number,
  instruments: number,
  batches: Batch[],
): boolean {
  const template = view.getUint16(at + HeaderAt.templateId, true);
  const isOrder = template === NEW_ORDER.id;
  if (!isOrder && template !== DELETE_ORDER.id) return false;
  const instrument =
    get64(view, at + (isOrder ? NEW_ORDER.securityId : DELETE_ORDER.securityId)) - 1;
  const price = isOrder ? get64(view, at + NEW_ORDER.price) : 0;
  const quantity = isOrder ? get64(view, at + NEW_ORDER.orderQty) : 1;
  if (instrument < 0 || instrument >= instruments || price % Unit.cent !== 0 || quantity <= 0)
    return false;
  const clientId = get64(view, at + (isOrder ? NEW_ORDER.clOrdId : DELETE_ORDER.origClOrdId));
  const batch = batches[instrument % batches.length]!;
  const to = batch.reserve(Size.command);
  const out = batch.view;
  out.setUint8(to + CommandAt.op, isOrder ? Op.order : Op.cancel);
  out.setUint8(to + CommandAt.side, isOrder ? view.getUint8(at + NEW_ORDER.side) - 1 : 0);
  out.setUint32(to + CommandAt.instrument, instrument, true);
  out.setUint32(to + CommandAt.member, member, true);
  out.setUint32(to + CommandAt.request, view.getUint32(at + HeaderAt.msgSeqNum, true), true);
  out.setFloat64(to + CommandAt.clientId, clientId, true);
  out.setFloat64(to + CommandAt.price, price, true);
  out.setFloat64(to + CommandAt.quantity, quantity, true);
  return true;
}

function deliver(events: Buffer, sessions: Session[]): void {
  const view = viewOf(events);
  const nowNanos = Date.now() * 1e6;
  for (let at = 0; at < events.length; at += Size.event) {
    const answer = ANSWERS[view.getUint32(at + EventAt.outcome, true) as Outcome];
    if (!answer) throw new Error('the yardstick has rejected a command');
    const { layout, blank } = answer;
    const { out } = sessions[view.getUint32(at + EventAt.member, true)]!;
    const to = out.reserve(layout.size);
    out.bytes.set(blank, to);
    if (layout.msgSeqNum !== 0) {
      out.view.setUint32(to + layout.msgSeqNum, view.getUint32(at + EventAt.request, true), true);
    }
    set64(out.view, to + layout.sendingTime, nowNanos);
    set64(out.view, to + layout.securityId, (view.getUint32(at + EventAt.book, true) >> 1) + 1);
    set64(out.view, to + layout.clOrdId, view.getFloat64(at + EventAt.clientId, true));
    set64(out.view, to + layout.orderId, view.getFloat64(at + EventAt.orderId, true));
    set64(out.view, to + layout.leavesQty, view.getFloat64(at + EventAt.open, true));
    if (layout.fill === 0) continue;
    set64(out.view, to + layout.fill, view.getFloat64(at + EventAt.price, true));
    set64(out.view, to + layout.fill + 8, view.getFloat64(at + EventAt.quantity, true));
  }
  for (const { socket, out } of sessions) {
    if (out.size > 0) socket.write(out.take());
  }
}

/** Turns ETI requests into commands in the logs, and live events into ETI answers. */
export async function runGateway(
  bus: Bus,
  { port, instruments }: YardstickSettings,
): Promise<void> {
  const batches = PARTITIONS.map(() => new Batch());
  const flushes = batches.map((batch, partition) => appender(bus, `log${partition}`, batch));
  const sessions: Session[] = [];
  const server = createServer({ noDelay: true }, (socket) => {
    const member = sessions.push({ socket, out: new Batch() }) - 1;
    let rest: Buffer = Buffer.alloc(0);
    socket.on('error', () => {});
    socket.on('data', (chunk: Buffer) => {
      const bytes = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
      const view = viewOf(bytes);
      let at = 0;
      for (let size; (size = wholeSizeAt(view, at, bytes.length)) > 0; at += size) {
        if (!admit(view, at, member, instruments, batches)) return void socket.destroy();
      }
      rest = bytes.subarray(at);
      for (const flush of flushes) flush();
    });
  });
  bus.subscribe('live.events.*', (events) => deliver(events, sessions));
  await once(server.listen(port, '127.0.0.1'), 'listening');
}
