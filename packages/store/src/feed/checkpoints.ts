import { PublicState } from '@parkett/feed';
import {
  awaitStored,
  DamagedError,
  decodeSnapshot,
  encodeSnapshot,
  isSnapshotWhole,
  publicStream,
  requireNoLoss,
  sleep,
  type Bookmark,
  type ChainEnd,
  type Context,
} from '@parkett/log';

/** The process's other work gets its turn after this much of a checkpoint. */
const SLICE_BYTES = 64 * 1024;

/** `frame` is the last that it covers, and `page` the one from which a reader goes on. */
export interface CheckpointName extends Bookmark {
  name: string;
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
      .map((name) => {
        const [, page, frame] = name.split('/');
        return { name, page: Number(page), frame: Number(frame) };
      })
      .sort((a, b) => a.frame - b.frame);
  }

  /** The newest state from which the stream can be followed. */
  async load(): Promise<Bookmark & { state: PublicState; bytes: number }> {
    const listed = await this.list();
    const { first, last } = requireNoLoss(await this.context.broker.state(this.stream));
    const state = new PublicState();
    for (const { name, page, frame } of listed.reverse()) {
      const data = page >= first && page <= last + 1 ? await this.read(name) : undefined;
      if (data === undefined) continue;
      let chunks = 0;
      for (const chunk of decodeSnapshot(data)) {
        state.restore(chunk);
        if (++chunks % 20 === 0) await sleep(this.context.clock, 0);
      }
      return { state, page, frame, bytes: data.length };
    }
    if (first <= 1) return { state, page: 1, frame: 0, bytes: 0 };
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

  /** Gives its name. All the frames that it covers must be stored. */
  async put({ page, frame }: Bookmark, data: Uint8Array, author: string): Promise<string> {
    const name = [this.stream, page, frame, author].join('/');
    await this.context.broker.objects.put(name, data);
    return name;
  }

  /** Stores one after its frames, and trims the stream below the older of two that read back whole. */
  async store(end: ChainEnd, data: Uint8Array, author: string): Promise<void> {
    const { context, stream } = this;
    const { broker } = context;
    const frame = end.number;
    const page = await awaitStored(context, stream, end);
    const name = await this.put({ page, frame }, data, author);
    const older = (await this.list()).filter((checkpoint) => checkpoint.frame < frame);
    const base = older.at(-1);
    if (!base || !(await this.read(name)) || !(await this.read(base.name))) return;
    if (broker.trimHold?.held) return;
    await broker.trim(stream, base.page);
    for (const obsolete of older.filter((checkpoint) => checkpoint.frame < base.frame)) {
      await broker.objects.delete(obsolete.name);
    }
  }

  /**
   * For a stream that is so full that no further frame will come, and so no further checkpoint. The
   * newest is stored twice, since there must always be two from which to start.
   */
  async trimToNewest(author: string): Promise<void> {
    const { broker } = this.context;
    const listed = await this.list();
    const newest = listed.at(-1);
    const data = newest && (await this.read(newest.name));
    if (!newest || !data || newest.page <= (await broker.state(this.stream)).first) return;
    const copy = await this.put(newest, data, `${author}-copy`);
    if (!(await this.read(copy)) || broker.trimHold?.held) return;
    await broker.trim(this.stream, newest.page);
    for (const { name, frame } of listed)
      if (frame < newest.frame) await broker.objects.delete(name);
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
