import { PublicState } from '@parkett/feed';
import { publicStream, type Context } from '@parkett/log';
import type { Names } from '@parkett/schema';
import {
  firstPosition,
  readCheckpointChunk,
  readNewestSnapshot,
  readPublicOutputs,
  readPublicRecords,
  type OldPublicOutput,
} from '@parkett/store/format-1';
import { meaningOfPublic, ReplayError, requireSame } from './meaning.js';

/** Builds a partition's public state from its old feed, which it holds against a replay of the log. */
export class FeedReplay {
  readonly state = new PublicState();
  private stored!: AsyncGenerator<OldPublicOutput, undefined>;
  private next: OldPublicOutput | undefined;
  private checkpointPage = 0;
  /** Until a stored output has been met, a replayed one may have been trimmed away. */
  private mayBeTrimmed = false;

  constructor(
    private readonly context: Context,
    private readonly log: string,
    private readonly names: Names,
  ) {}

  /** The replay starts after the entry at this position. */
  async open(position: number): Promise<void> {
    const { context, log } = this;
    const stream = publicStream(log);
    const checkpoint = await readNewestSnapshot(context, stream, stream);
    for (const chunk of checkpoint.chunks) {
      this.state.restore(readCheckpointChunk(chunk, this.names));
    }
    this.checkpointPage = checkpoint.position;
    const first = await firstPosition(context, stream);
    this.mayBeTrimmed = first > 1;
    this.stored = readPublicOutputs(context, log, first);
    this.next = (await this.stored.next()).value;
    while (this.next && this.next.position <= position) {
      await this.takeStored(this.next);
    }
  }

  /** Takes the public records that the replay has made of an entry. */
  async take(position: number, made: Buffer): Promise<void> {
    const { next, log } = this;
    if (next === undefined) {
      this.state.apply(made);
    } else if (next.position <= position) {
      const stored = await this.takeStored(next);
      if (stored.equals(made)) return;
      requireSame(log, next.position, meaningOfPublic(stored), meaningOfPublic(made));
    } else if (!this.mayBeTrimmed) {
      requireSame(log, position, [], meaningOfPublic(made));
    }
  }

  finish(): void {
    if (this.next) {
      throw new ReplayError(this.log, this.next.position, 'is missing, though the feed has it');
    }
  }

  private async takeStored({ page, records }: OldPublicOutput): Promise<Buffer> {
    const stored = readPublicRecords(records, this.names);
    if (page > this.checkpointPage) this.state.apply(stored);
    this.mayBeTrimmed = false;
    this.next = (await this.stored.next()).value;
    return stored;
  }
}
