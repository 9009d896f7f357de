import {
  DamagedError,
  decodeFrame,
  encodeFrame,
  inputStream,
  isSnapshotWhole,
  joinFrames,
  lastStoredFrame,
  outputStream,
  publicStream,
  readRange,
  requireNoLoss,
  Snapshots,
  type Frame,
  type Replica,
} from '@parkett/log';
import { Checkpoints, firstFrameNeeded, type Manifest, firstPartitionsOf } from '@parkett/store';
import type { NatsContext } from '../broker/context.js';
import { createMachine } from '../machines/index.js';
import { appendAt } from '../migration/append.js';
import { emptyStream } from './empty-stream.js';

const PAGE_BYTES = 128 * 1024;

/** A log's events or its feed, both of which follow from the log. */
export class OutputRepair {
  private readonly stream: string;

  constructor(
    private readonly context: NatsContext,
    private readonly manifest: Manifest,
    private readonly log: string,
    private readonly kind: 'events' | 'feed',
  ) {
    this.stream = kind === 'events' ? outputStream(log) : publicStream(log);
  }

  /** Writes the stream afresh from a replay. False, with nothing changed, if the log no longer allows that. */
  async run(): Promise<boolean> {
    const { context, stream } = this;
    const span = await this.rehearse().catch((error: unknown) => {
      if (!(error instanceof DamagedError)) throw error;
    });
    const first = span && (await this.firstPage(span));
    if (!first) return false;
    await emptyStream(context, this.manifest, stream, first);
    let position = first;
    let page: Buffer[] = [];
    let bytes = 0;
    const store = async (): Promise<void> => {
      await appendAt(context, stream, position++, joinFrames(page));
      [page, bytes] = [[], 0];
    };
    for await (const frame of this.replay(await this.start())) {
      if (bytes > 0 && bytes + frame.length > PAGE_BYTES) await store();
      page.push(frame);
      bytes += frame.length;
    }
    if (bytes > 0) await store();
    return true;
  }

  private start(): Promise<Replica> {
    return new Snapshots(this.context, this.log).loadOldest(
      createMachine(this.log, firstPartitionsOf(this.manifest)),
    );
  }

  private async *replay(replica: Replica): AsyncGenerator<Buffer> {
    const { context } = this;
    const input = inputStream(this.log);
    const { last } = requireNoLoss(await context.broker.state(input));
    for await (const entry of readRange(context, input, replica.position + 1, last)) {
      const applied = replica.apply(entry);
      yield* (this.kind === 'events' ? applied?.frames : applied?.publicFrames) ?? [];
    }
  }

  /** The frames that a replay gives. Undefined if the stream knows better, for then the log is at fault. */
  private async rehearse(): Promise<{ after: number; last: number } | undefined> {
    const stored: Frame | undefined = await lastStoredFrame(this.context, this.stream).catch(
      () => undefined,
    );
    const replica = await this.start();
    const after = replica[this.kind].number;
    let agrees = stored === undefined || stored.number <= after;
    for await (const frame of this.replay(replica)) {
      if (decodeFrame(frame).number === stored?.number) agrees = frame.equals(encodeFrame(stored));
    }
    return agrees ? { after, last: replica[this.kind].number } : undefined;
  }

  /** Undefined if the stream's readers need frames from before those of the replay. */
  private async firstPage({
    after,
    last,
  }: {
    after: number;
    last: number;
  }): Promise<number | undefined> {
    const { context, log } = this;
    if (this.kind === 'events') {
      return after === 0 || (await firstFrameNeeded(context, log)) > after ? 1 : undefined;
    }
    const { objects } = context.broker;
    const listed = await new Checkpoints(context, log).list();
    let kept: (typeof listed)[number] | undefined;
    for (const one of after === 0 ? [] : listed) {
      const data =
        one.frame >= after && one.frame <= last ? await objects.get(one.name) : undefined;
      if (data !== undefined && isSnapshotWhole(data)) kept = one;
    }
    if (after > 0 && kept === undefined) return undefined;
    // A checkpoint names its page, and the pages will be others.
    for (const one of listed) if (one !== kept) await objects.delete(one.name);
    return kept?.page ?? 1;
  }
}
