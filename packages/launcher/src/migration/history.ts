import { MAX_FRAME_BODY_BYTES, outputStream, withRetries, type Context } from '@parkett/log';
import { CONTROL } from '@parkett/machine';
import { EventOutput, type Names } from '@parkett/schema';
import { firstPosition, readEventRecord, readOutputs } from '@parkett/store/format-1';
import type { LogReplay, NewOutput } from './replay-log.js';

/** A frame must stay below the broker's payload limit. */
const MAX_PART_BYTES = 1000 * 1024;
/** More than a frame takes beside its body. */
const FRAME_BYTES = 128;
/** Of a stream's size limit. From 80% on, its partition would take no orders. */
const MAX_SHARE = 0.5;
const MAX_SHARE_WITH_OLD = 0.95;

export interface NumberedOutput extends NewOutput {
  firstFrame: number;
  parts: number;
}

/**
 * A log's outputs in today's records. Each stored one keeps its frames' numbers and the order of its
 * events, so a cursor from before the migration still names the same place.
 */
export class OldHistory {
  constructor(
    private readonly context: Context,
    private readonly replay: LogReplay,
    private readonly names: Names,
  ) {}

  /** Those that begin at this frame or later. The last is the empty one of the closing entry. */
  async *outputsFrom(frame: number): AsyncGenerator<NumberedOutput> {
    const { log, storedFrame, unstored, position: lastEntry } = this.replay;
    // Nobody reads the control log's old outputs.
    if (log !== CONTROL) yield* this.stored(frame);
    const closing = { position: lastEntry + 1, producer: null, sequence: 0, body: Buffer.alloc(0) };
    let firstFrame = storedFrame + 1;
    for (const output of [...unstored, closing]) {
      const parts = Math.ceil(output.body.length / MAX_FRAME_BODY_BYTES) || 1;
      if (firstFrame >= frame) yield { ...output, firstFrame, parts };
      firstFrame += parts;
    }
  }

  /** Reads them all, and gives the first frame of the newest that have room in the stream. */
  async survey(onFrame: (frame: number) => void): Promise<number> {
    const { context } = this;
    const stream = outputStream(this.replay.log);
    const { bytes, maxBytes } = await withRetries(context, () => context.broker.state(stream));
    const room = Math.min(maxBytes * MAX_SHARE, maxBytes * MAX_SHARE_WITH_OLD - bytes);
    const firstFrames: number[] = [];
    const sizes: number[] = [];
    for await (const { firstFrame, parts, body } of this.outputsFrom(
      await firstPosition(context, stream),
    )) {
      firstFrames.push(firstFrame);
      // One that has outgrown its frames would shift the numbers of all after it.
      sizes.push(
        body.length > parts * MAX_PART_BYTES ? Infinity : body.length + parts * FRAME_BYTES,
      );
      onFrame(firstFrame);
    }
    let oldest = sizes.length - 1;
    for (let left = room; oldest > 0 && sizes[oldest - 1]! <= left;) left -= sizes[--oldest]!;
    return firstFrames[oldest]!;
  }

  private async *stored(from: number): AsyncGenerator<NumberedOutput> {
    const { log, storedFrame } = this.replay;
    const output = new EventOutput(this.names);
    for await (const old of readOutputs(this.context, log, from)) {
      const { firstFrame, lastFrame, position, producer, sequence, records } = old;
      if (lastFrame > storedFrame) return;
      for (const { timeMs, session, requestId, answer, events } of records.map(readEventRecord)) {
        output.setCause(session, requestId);
        events.forEach((event, index) => {
          output.add(event, timeMs, 0);
          if (index === answer) output.answerByLast();
        });
      }
      const body = Buffer.from(output.take());
      yield { firstFrame, parts: lastFrame - firstFrame + 1, position, producer, sequence, body };
    }
  }
}
