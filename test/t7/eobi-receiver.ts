import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { onCleanUp } from '../support/index.js';
import { eobi } from './model.js';

function messagesOf(datagram: Buffer) {
  if (datagram.length > 1372) throw new Error(`a datagram has ${datagram.length} bytes`);
  const messages = [];
  for (let at = 0; at < datagram.length; at += datagram.readUInt16LE(at)) {
    messages.push(eobi.decode(datagram.subarray(at, at + datagram.readUInt16LE(at))));
  }
  return messages;
}

/** A port on loopback. Each listener gets a datagram's messages, of which the first is its header. */
export async function openChannel() {
  const socket = createSocket({ type: 'udp4', recvBufferSize: 4 << 20 });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  onCleanUp(() => socket.close());
  const channel = { address: `127.0.0.1:${socket.address().port}`, listeners: [], faults: [] };
  socket.on('message', (datagram) => {
    try {
      const messages = messagesOf(datagram);
      channel.listeners.forEach((listener) => listener(messages));
    } catch (error) {
      channel.faults.push(error.message);
    }
  });
  return channel;
}

const keyOf = ({ Side, TrdRegTSTimePriority }) => `${Side} ${TrdRegTSTimePriority}`;

/** Keeps one product's books as the manual tells a member to. */
export class EobiReceiver {
  /** All incremental messages that it has applied. */
  readonly messages = [];
  recoveries = 0;
  private books = new Map();
  /** Undefined while it waits for a snapshot. */
  private applied: number | undefined;
  private waiting = [];
  private cycle = [];

  /** `loses` says of each datagram whether it is lost. */
  constructor(product: number, [incremental, snapshots], loses = () => false) {
    const listen = (channel, take) =>
      channel.listeners.push(
        ([header, ...messages]) =>
          header.MarketSegmentID === product && !loses() && take(messages, header),
      );
    listen(incremental, (messages) => messages.forEach((message) => this.take(message)));
    listen(snapshots, (messages, header) => this.takeSnapshot(messages, header));
  }

  get isCurrent(): boolean {
    return this.applied !== undefined;
  }

  /** Each side as `quantity@price`, in priority order. */
  book(securityId: number): string[][] {
    const orders = [...(this.books.get(securityId)?.values() ?? [])];
    const rank = ({ Price, Side }) =>
      Price === undefined ? -Infinity : Side === 1 ? -Price : Price;
    const ahead = (a, b) =>
      rank(a) - rank(b) || (a.TrdRegTSTimePriority < b.TrdRegTSTimePriority ? -1 : 1);
    return [1, 2].map((side) =>
      orders
        .filter(({ Side }) => Side === side)
        .sort(ahead)
        .map(({ DisplayQty, Price = null }) => `${DisplayQty}@${Price}`),
    );
  }

  private take(message): void {
    const before =
      message.name === 'Heartbeat' ? message.LastMsgSeqNumProcessed : message.MsgSeqNum - 1;
    if (message.MsgSeqNum === 1) [this.applied, this.waiting, this.books] = [0, [], new Map()];
    if (before > this.applied) this.applied = undefined;
    if (message.name === 'Heartbeat') return;
    if (this.applied === undefined) this.waiting.push(message);
    else if (before === this.applied) this.apply(message);
  }

  private apply(message): void {
    const { name, SecurityID } = message;
    this.applied = message.MsgSeqNum;
    this.messages.push(message);
    if (name === 'OrderMassDelete') this.books.set(SecurityID, new Map());
    if (message.TrdRegTSTimePriority === undefined) return;
    const book = this.books.get(SecurityID);
    const old = book.get(keyOf(message));
    const said = {
      OrderDelete: message.DisplayQty,
      OrderModifySamePrio: message.PrevDisplayQty,
      FullOrderExecution: message.LastQty,
    };
    const fits =
      name === 'OrderAdd'
        ? !old
        : old && old.Price === message.Price && (said[name] ?? old.DisplayQty) === old.DisplayQty;
    if (!fits) throw new Error(`${name} ${message.MsgSeqNum} does not fit the book`);
    if (name === 'OrderDelete' || name === 'FullOrderExecution') book.delete(keyOf(message));
    else if (name === 'PartialOrderExecution') old.DisplayQty -= message.LastQty;
    else book.set(keyOf(message), { ...message });
  }

  private takeSnapshot(messages, { CompletionIndicator }): void {
    if (messages[0].name === 'ProductSummary') this.cycle = [];
    this.cycle.push(...messages);
    if (
      !CompletionIndicator ||
      this.isCurrent ||
      this.cycle.some(({ MsgSeqNum }, index) => MsgSeqNum !== index)
    )
      return;
    let book;
    this.books = new Map();
    for (const message of this.cycle) {
      if (message.name === 'InstrumentSummary')
        this.books.set(message.SecurityID, (book = new Map()));
      else if (message.name === 'SnapshotOrder') book.set(keyOf(message), { ...message });
    }
    this.applied = this.cycle[0].LastMsgSeqNumProcessed;
    this.recoveries++;
    this.waiting.splice(0).forEach((message) => this.take(message));
  }
}
