import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import type { CommandInput } from '@parkett/schema';
import type { Target } from '../cluster/drive.js';
import { Workload } from '../cluster/workload.js';

type Answer = Awaited<ReturnType<Target['send']>>;

const SOH = '\x01';
const TRAILER_LENGTH = '|10=000|'.length;

function valueIn(message: string, tag: number): string | undefined {
  const key = `${SOH}${tag}=`;
  const start = message.indexOf(key) + key.length;
  return start < key.length ? undefined : message.slice(start, message.indexOf(SOH, start));
}

/** The cluster benchmark's workload, sent by a small FIX initiator that reads every report. */
export class FixTarget implements Target {
  readonly workload: Workload;
  private readonly waiting = new Map<string, (answer: Answer) => void>();
  private nextOut = 1;
  private outgoing = '';
  private incoming = '';
  private timeMs = 0;
  private time = '';

  private constructor(
    private readonly socket: Socket,
    private readonly member: string,
    instruments: string[],
  ) {
    this.workload = new Workload(instruments);
    socket.setEncoding('latin1').on('data', (text: string) => this.receive(text));
    socket.on('error', () => {});
    socket.on('close', () => this.refuseAll('the connection has closed'));
  }

  static async logOn(
    address: string,
    member: string,
    token: string,
    instruments: string[],
  ): Promise<FixTarget> {
    const { hostname: host, port } = new URL(`tcp://${address}`);
    const socket = connect({ host, port: Number(port), noDelay: true });
    await once(socket, 'connect');
    const target = new FixTarget(socket, member, instruments);
    const { message } = await target.ask('logon', 'A', `98=0|108=0|554=${token}|`);
    if (message !== undefined) {
      throw new Error(`the FIX logon failed: ${message}`);
    }
    return target;
  }

  send(command: CommandInput): Promise<Answer> {
    if (command.op === 'order') {
      const { id, instrument, side, quantity, price, account } = command;
      const terms = `528=${account}|54=${side === 'buy' ? 1 : 2}|38=${quantity}|40=2|44=${price}|`;
      return this.ask(id, 'D', `11=${id}|55=${instrument}|60=${this.now()}|${terms}`);
    }
    const { id, instrument } = command as { id: string; instrument: string };
    // The workload's even orders sell.
    const side = 2 - (Number(id.slice(1)) % 2);
    const body = `11=c${id}|41=${id}|55=${instrument}|54=${side}|60=${this.now()}|`;
    return this.ask(`c${id}`, 'F', body);
  }

  close(): void {
    this.socket.destroy();
  }

  private now(): string {
    if (this.timeMs !== Date.now()) {
      this.timeMs = Date.now();
      this.time = new Date().toISOString().replace(/[-Z]/g, '').replace('T', '-');
    }
    return this.time;
  }

  private ask(id: string, type: string, fields: string): Promise<Answer> {
    const body = `35=${type}|49=${this.member}|56=PARKETT|34=${this.nextOut++}|52=${this.now()}|${fields}`;
    const text = `8=FIX.4.4|9=${body.length}|${body}`.replaceAll('|', SOH);
    let sum = 0;
    for (let at = 0; at < text.length; at++) {
      sum += text.charCodeAt(at);
    }
    if (this.outgoing === '') {
      process.nextTick(() => {
        this.socket.write(this.outgoing, 'latin1');
        this.outgoing = '';
      });
    }
    this.outgoing += `${text}10=${String(sum % 256).padStart(3, '0')}${SOH}`;
    return new Promise((resolve) => this.waiting.set(id, resolve));
  }

  private receive(chunk: string): void {
    const text = this.incoming + chunk;
    let start = 0;
    for (;;) {
      const trailer = text.indexOf(`${SOH}10=`, start);
      if (trailer < 0 || trailer + TRAILER_LENGTH > text.length) {
        break;
      }
      this.onMessage(text.slice(start, (start = trailer + TRAILER_LENGTH)));
    }
    this.incoming = text.slice(start);
  }

  private onMessage(message: string): void {
    const type = valueIn(message, 35);
    if (type !== 'A' && (type !== '8' || valueIn(message, 150) === '8')) {
      return this.refuseAll(message.replaceAll(SOH, '|'));
    }
    const id = type === 'A' ? 'logon' : valueIn(message, 11)!;
    this.waiting.get(id)?.({ event: 'accepted' });
    this.waiting.delete(id);
  }

  private refuseAll(message: string): void {
    this.waiting.forEach((answer) => answer({ event: 'rejected', message }));
  }
}
