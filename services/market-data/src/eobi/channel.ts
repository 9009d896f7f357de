import { createSocket, type Socket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { marketTimeMs, messageOf, type Context } from '@parkett/log';
import { StartError } from '@parkett/service';
import { EOBI, MessageWriter, type EobiField, type Layout, type Values } from '@parkett/t7';
import type { Product } from './products.js';

const MAX_DATAGRAM_BYTES = 1372;
const TEMPLATE_AT = 2;
const MAX_BODY_BYTES = MAX_DATAGRAM_BYTES - EOBI.PacketHeader.size;
/** The largest number of 32 bits stands for none. */
const MAX_NUMBER = 0xffff_fffe;
/** So that a receiver which loses the first few still learns that the numbers have begun anew. */
const MARKED_AS_RESET = 8;

export type EobiValues = Values<EobiField>;
export type EobiMessage = [Layout<EobiField>, ...EobiValues[]];

export interface Destination {
  host: string;
  port: number;
}

export function numberAfter(number: number): number {
  return (number % MAX_NUMBER) + 1;
}

/** The bodies of the datagrams that carry these messages. None is split. */
export function* bodiesOf(messages: Buffer): Generator<[body: Buffer, isLast: boolean]> {
  for (let start = 0, end = 0; start < messages.length; start = end) {
    while (end < messages.length && end + messages.readUInt16LE(end) - start <= MAX_BODY_BYTES) {
      end += messages.readUInt16LE(end);
    }
    yield [messages.subarray(start, end), end === messages.length];
  }
}

/** One stream of numbered datagrams, to a multicast group or to one receiver. */
export class Channel {
  sent = 0;
  /** On a test venue: so many of the next datagrams with news get a number, and do not leave. */
  toLose = 0;
  private number = 0;
  private isFailing = false;
  private readonly writer = new MessageWriter<EobiField>();

  static async open(
    context: Context,
    { host, port }: Destination,
    multicastInterface: string | undefined,
  ): Promise<Channel> {
    let socket: Socket | undefined;
    try {
      const { address, family } = await lookup(host);
      // Node would look the address up again for each datagram.
      socket = createSocket({
        type: family === 6 ? 'udp6' : 'udp4',
        lookup: (known, _, done) => done(null, known, family),
      });
      await Promise.all([once(socket, 'listening'), socket.bind(0)]);
      if (multicastInterface) socket.setMulticastInterface(multicastInterface);
      return new Channel(context, socket, { host: address, port });
    } catch (error) {
      socket?.close();
      throw new StartError(`EOBI can't be sent to ${host}:${port}: ${messageOf(error)}`);
    }
  }

  private constructor(
    private readonly context: Context,
    private readonly socket: Socket,
    private readonly to: Destination,
  ) {}

  send({ id, partition }: Product, body: Buffer, isComplete: boolean): void {
    const { writer, to } = this;
    this.number = numberAfter(this.number);
    if (this.toLose > 0 && body.readUInt16LE(TEMPLATE_AT) !== EOBI.Heartbeat.id)
      return void this.toLose--;
    this.sent++;
    writer.add(EOBI.PacketHeader, {
      ApplSeqNum: this.number,
      MarketSegmentID: id,
      PartitionID: partition,
      CompletionIndicator: Number(isComplete),
      ApplSeqResetIndicator: Number(this.number <= MARKED_AS_RESET),
      TransactTime: 1000 * marketTimeMs(this.context.clock),
    });
    writer.append(body);
    this.socket.send(writer.take(), to.port, to.host, this.onSent);
  }

  close(): void {
    this.socket.close();
  }

  /** A datagram that can't leave is lost like any other, and receivers recover from the snapshots. */
  private readonly onSent = (error: Error | null): void => {
    if (error && !this.isFailing)
      this.context.logger.warn({ ...this.to, cause: error.message }, 'could not send EOBI');
    this.isFailing = Boolean(error);
  };
}
