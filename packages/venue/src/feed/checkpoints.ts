import { PublicState } from '@parkett/feed';
import {
  DamagedError,
  decodeSnapshot,
  encodeSnapshot,
  isSnapshotWhole,
  publicStream,
  sleep,
  type Context,
} from '@parkett/log';

/** The process's other work gets its turn after this much of a checkpoint. */
const SLICE_BYTES = 64 * 1024;

export interface CheckpointName {
  name: string;
  /** The last page that it covers. */
  page: number;
}

/** The stored states of one partition's feed, from which a reader starts. */
export class Checkpoints {
  private readonly stream: string;

  constructor(
    private readonly context: Context,
    log: string,
  ) {
    this.stream = publicStream(log);
  }

  /** Oldest first. */
  async list(): Promise<CheckpointName[]> {
    return (await this.context.broker.objects.list())
      .filter((name) => name.startsWith(`${this.stream}/`))
      .map((name) => ({ name, page: Number(name.split('/')[1]) }))
      .sort((a, b) => a.page - b.page);
  }

  /** The newest state from which the stream can be followed. */
  async load(): Promise<{ state: PublicState; page: number; bytes: number }> {
    const listed = await this.list();
    const { first, last } = await this.context.broker.state(this.stream);
    const state = new PublicState();
    for (const { name, page } of listed.reverse()) {
      const data = page + 1 >= first && page <= last ? await this.read(name) : undefined;
      if (data === undefined) continue;
      let chunks = 0;
      for (const chunk of decodeSnapshot(data)) {
        state.restore(chunk);
        if (++chunks % 20 === 0) await sleep(this.context.clock, 0);
      }
      return { state, page, bytes: data.length };
    }
    if (first <= 1) return { state, page: 0, bytes: 0 };
    throw new DamagedError(this.stream, 'is trimmed and has no whole checkpoint');
  }

  /** The state must not change until this resolves. */
  async encode(state: PublicState, version: number): Promise<Uint8Array> {
    const pieces: Uint8Array[] = [];
    let sliceBytes = 0;
    for (const piece of encodeSnapshot(version, state.snapshot())) {
      pieces.push(piece);
      sliceBytes += piece.length;
      if (sliceBytes < SLICE_BYTES) continue;
      sliceBytes = 0;
      await sleep(this.context.clock, 0);
    }
    return Buffer.concat(pieces);
  }

  /** Stores one, and trims the stream below the older of two that read back whole. */
  async store(page: number, data: Uint8Array, author: string): Promise<void> {
    const { broker } = this.context;
    const name = [this.stream, page, author].join('/');
    await broker.objects.put(name, data);
    const older = (await this.list()).filter((checkpoint) => checkpoint.page < page);
    const base = older.at(-1);
    if (!base || !(await this.read(name)) || !(await this.read(base.name))) return;
    if (broker.trimHold?.held) return;
    await broker.trim(this.stream, base.page);
    for (const obsolete of older.filter((checkpoint) => checkpoint.page < base.page)) {
      await broker.objects.delete(obsolete.name);
    }
  }

  private async read(name: string): Promise<Uint8Array | undefined> {
    const data = await this.context.broker.objects.get(name);
    if (data !== undefined && isSnapshotWhole(data)) return data;
    this.context.logger.warn(
      { checkpoint: name },
      'passing over a checkpoint that is damaged or gone',
    );
    return undefined;
  }
}
