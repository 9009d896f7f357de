/** `headers` is the whole block as text, or empty. */
export type Receiver = (data: Buffer, headers: string, subject: string) => void;

const NEWLINE = 0x0a;
const LINE_END_BYTES = 2;

/**
 * Splits what the broker sends. Messages of these subscriptions go straight to their receivers, and
 * all else to the client, which takes several promises and a map of headers for each message.
 */
export class Inbound {
  /** The start of a line or message whose end has not come yet, and how much that needs. */
  private held: Buffer[] = [];
  private heldBytes = 0;
  private neededBytes = 0;

  constructor(
    private readonly receivers: ReadonlyMap<string, Receiver>,
    private readonly toClient: (bytes: Buffer) => void,
  ) {}

  add(chunk: Buffer): void {
    let bytes = chunk;
    if (this.heldBytes > 0) {
      this.held.push(chunk);
      this.heldBytes += chunk.length;
      if (this.heldBytes < this.neededBytes) return;
      bytes = Buffer.concat(this.held.splice(0));
      this.heldBytes = 0;
    }
    for (let at = 0; at < bytes.length;) {
      const end = this.takeOne(bytes, at);
      if (end > bytes.length) {
        this.held.push(bytes.subarray(at));
        this.heldBytes = bytes.length - at;
        this.neededBytes = end - at;
        return;
      }
      at = end;
    }
  }

  /** Gives the end of what starts at this offset. If that lies beyond the bytes, it takes nothing. */
  private takeOne(bytes: Buffer, at: number): number {
    const start = bytes.indexOf(NEWLINE, at) + 1;
    if (start === 0) return bytes.length + 1;
    // MSG subject id [reply] size, or HMSG subject id [reply] size-of-headers size
    const words = bytes.toString('latin1', at, start - LINE_END_BYTES).split(' ');
    const hasHeaders = words[0] === 'HMSG';
    const isMessage = hasHeaders || words[0] === 'MSG';
    const end = isMessage ? start + Number(words.at(-1)) + LINE_END_BYTES : start;
    if (end > bytes.length) return end;
    const receiver = isMessage ? this.receivers.get(words[2]!) : undefined;
    if (receiver === undefined) {
      this.toClient(bytes.subarray(at, end));
    } else {
      const dataAt = hasHeaders ? start + Number(words.at(-2)) : start;
      const headers = hasHeaders ? bytes.toString('latin1', start, dataAt) : '';
      receiver(bytes.subarray(dataAt, end - LINE_END_BYTES), headers, words[1]!);
    }
    return end;
  }
}

/** Empty if the block lacks it. */
export function headerOf(headers: string, name: string): string {
  const key = `\n${name}: `;
  const at = headers.indexOf(key);
  return at < 0 ? '' : headers.slice(at + key.length, headers.indexOf('\r', at));
}

/** A block starts with a line like `NATS/1.0 404 Message Not Found`, or has no status. */
export function statusOf(headers: string): string {
  return headers.slice('NATS/1.0 '.length, Math.max(headers.indexOf('\r'), 0));
}
