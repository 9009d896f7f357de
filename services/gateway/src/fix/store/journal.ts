import {
  BrokerError,
  readRange,
  requireNoLoss,
  TrimmedError,
  unpackVersioned,
  withRetries,
  type Context,
  type ServiceBroker,
  type Stored,
} from '@parkett/log';
import { MANIFEST_STREAM, MIB, type Manifest } from '@parkett/store';
import { decodeBatch, encodeBatch, encodeClaim, type Batch } from './batch.js';

/** The broker sets a stream's whole size limit aside, so a journal starts small and doubles. */
const FIRST_STREAM_BYTES = 2 * MIB;
const MAX_STREAM_BYTES = 2048 * MIB;
/** What is kept for resends. It is well above what a connection can have lost on its way. */
export const RETAINED_BYTES = 48 * MIB;
/** About what the broker stores beside each entry. */
const ENTRY_OVERHEAD_BYTES = 128;

/** A newer connection has claimed the session. */
export class FencedError extends Error {}

export type Draft = Pick<Batch, 'head' | 'timeMs' | 'messages' | 'orders'> & {
  /** Set once the batches from that position on hold every order. */
  base: { position: number; offset: number } | undefined;
};

/** The head of a journal can be trimmed while it is being searched. */
function nullIfTrimmed(error: unknown): null {
  if (error instanceof TrimmedError) return null;
  throw error;
}

/**
 * The stream in which one FIX session keeps its numbers, its sent messages and its orders.
 * A connection first appends a claim. It then appends each batch only right behind its own last
 * entry, so a claim ends the writing of every older connection, on whichever gateway.
 */
export class Journal {
  /** The position of this connection's claim. */
  claimed = 0;
  /** The size of all batches so far. */
  offset = 0;
  /** How much of that lies before the base. */
  baseOffset = 0;
  private base = 0;
  private lastEncoded = 0;
  private lastStored = 0;
  private tidyAtOffset = 0;

  constructor(
    private readonly context: Context & { broker: ServiceBroker },
    private readonly stream: string,
    private readonly retainedBytes = RETAINED_BYTES,
  ) {}

  get nextPosition(): number {
    return this.lastEncoded + 1;
  }

  /** The last batch, without disturbing whoever writes. */
  async peek(): Promise<Batch | undefined> {
    const { first, last } = requireNoLoss(await this.retry((broker) => broker.state(this.stream)));
    return this.lastBatch(first, last);
  }

  /** Takes the session over. Hands over its stored orders, oldest state first, and its last batch. */
  async claim(onOrder: (stored: unknown[]) => void): Promise<Batch | undefined> {
    this.claimed = await this.withRoom(() =>
      this.context.broker.append(this.stream, encodeClaim()),
    );
    this.base = this.lastEncoded = this.lastStored = this.claimed;
    const { first } = await this.retry((broker) => broker.state(this.stream));
    const last = await this.lastBatch(first, this.claimed);
    if (last === undefined) {
      return undefined;
    }
    this.base = last.base;
    this.baseOffset = last.offset;
    for await (const [batch, { data }] of this.batches(last.base, this.claimed)) {
      batch.orders.forEach(onOrder);
      this.baseOffset = Math.min(this.baseOffset, batch.offset);
      this.offset = batch.offset + data.length + ENTRY_OVERHEAD_BYTES;
    }
    return last;
  }

  /** Fixes a batch's bytes. Batches must be stored in the order in which they were encoded. */
  encode(draft: Draft): Uint8Array {
    this.base = draft.base?.position ?? this.base;
    this.baseOffset = draft.base?.offset ?? this.baseOffset;
    const data = encodeBatch({
      ...draft,
      base: this.base,
      claim: this.claimed,
      offset: this.offset,
    });
    this.offset += data.length + ENTRY_OVERHEAD_BYTES;
    this.lastEncoded++;
    return data;
  }

  async store(data: Uint8Array): Promise<void> {
    try {
      await this.withRoom(() => this.context.broker.append(this.stream, data, this.lastStored));
    } catch (error) {
      if (!(error instanceof BrokerError && error.kind === 'conflict')) {
        throw error;
      }
      // What is in the way may be an earlier try of this very batch.
      if (Buffer.compare((await this.entry(this.lastStored + 1)).data, data) !== 0) {
        throw new FencedError(`another connection has taken over ${this.stream}`);
      }
    }
    this.lastStored++;
    if (this.offset >= this.tidyAtOffset) {
      this.tidyAtOffset = this.offset + this.retainedBytes / 8;
      this.trim(decodeBatch(data, this.stream)!).catch((error: unknown) =>
        this.context.logger.warn({ err: error, stream: this.stream }, 'could not trim'),
      );
    }
  }

  /** The stored batches that hold this outbound number or later ones. */
  async *batchesFrom(generation: number, number: number): AsyncGenerator<Batch> {
    for (;;) {
      const from = await this.search(
        ({ head }) => head.generation === generation && head.nextOut > number,
      );
      try {
        for await (const [batch] of this.batches(from, this.lastStored)) {
          yield batch;
        }
        return;
      } catch (error) {
        // A trim has overtaken the reader, which goes on with what is left.
        if (!(error instanceof TrimmedError)) throw error;
      }
    }
  }

  private async trim({ base, offset }: Batch): Promise<void> {
    if (offset > this.retainedBytes) {
      const kept = await this.search((batch) => batch.offset >= offset - this.retainedBytes);
      await this.context.broker.trim(this.stream, Math.min(kept, base));
    }
  }

  /** A position from which on all batches pass the test, and before which none does. */
  private async search(passes: (batch: Batch) => boolean): Promise<number> {
    let { first: low } = await this.retry((broker) => broker.state(this.stream));
    let high = this.lastStored + 1;
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      const batch = await this.nextBatch(middle, high).catch(nullIfTrimmed);
      if (batch !== null && (batch === undefined || passes(batch))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private async nextBatch(from: number, end: number): Promise<Batch | undefined> {
    for (let position = from; position < end; position++) {
      const batch = decodeBatch((await this.entry(position)).data, this.stream);
      if (batch !== undefined) {
        return batch;
      }
    }
    return undefined;
  }

  private async lastBatch(first: number, last: number): Promise<Batch | undefined> {
    for (let position = last; position >= Math.max(first, 1); position--) {
      const batch = decodeBatch((await this.entry(position)).data, this.stream);
      if (batch !== undefined) {
        return batch;
      }
    }
    return undefined;
  }

  private async *batches(from: number, to: number): AsyncGenerator<[Batch, Stored]> {
    for await (const stored of readRange(this.context, this.stream, from, to)) {
      const batch = decodeBatch(stored.data, this.stream);
      if (batch !== undefined) {
        yield [batch, stored];
      }
    }
  }

  private async entry(position: number): Promise<Stored> {
    return (await readRange(this.context, this.stream, position, position).next()).value as Stored;
  }

  private async withRoom(append: () => Promise<number>): Promise<number> {
    for (;;) {
      try {
        return await withRetries(this.context, append);
      } catch (error) {
        if (!(error instanceof BrokerError && error.kind === 'full')) {
          throw error;
        }
        const { bytes, maxBytes } = await this.retry((broker) => broker.state(this.stream));
        // With room for any entry in the stream, it is the disk that is full.
        if (maxBytes >= MAX_STREAM_BYTES || bytes + FIRST_STREAM_BYTES < maxBytes) {
          throw error;
        }
        await this.reserve(maxBytes * 2);
      }
    }
  }

  /** Creates the stream, or lets it grow. */
  async reserve(maxBytes = FIRST_STREAM_BYTES): Promise<void> {
    await this.retry(async (broker) => {
      const manifest = await broker.last(MANIFEST_STREAM);
      const { replicas } = unpackVersioned(manifest!.data, "the venue's store")[1] as Manifest;
      await broker.ensureStream(this.stream, { replicas, maxBytes });
    });
  }

  private retry<T>(call: (broker: ServiceBroker) => Promise<T>): Promise<T> {
    return withRetries(this.context, () => call(this.context.broker));
  }
}
