import type { Bus } from './bus.js';

/** Whole commands and whole events, and below the broker's largest message. */
const MAX_APPEND_BYTES = 192 * 4096;

/** Records gather here, and leave as one message. */
export class Batch {
  readonly bytes = Buffer.allocUnsafeSlow(1 << 25);
  readonly view = new DataView(this.bytes.buffer);
  size = 0;

  /** Gives the offset of the new room. */
  reserve(size: number): number {
    return (this.size += size) - size;
  }

  take(most = this.size): Buffer {
    const size = Math.min(most, this.size);
    const taken = Buffer.allocUnsafe(size);
    this.bytes.copy(taken, 0, 0, size);
    this.bytes.copyWithin(0, size, this.size);
    this.size -= size;
    return taken;
  }
}

export function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Gives a function that appends what a batch holds to a stream, with one append in flight. */
export function appender(bus: Bus, stream: string, batch: Batch): () => void {
  let busy = false;
  const flush = (): void => {
    if (busy || batch.size === 0) return;
    busy = true;
    bus.publish(stream, batch.take(MAX_APPEND_BYTES), reply);
  };
  const reply = bus.inbox(() => {
    busy = false;
    flush();
  });
  return flush;
}
