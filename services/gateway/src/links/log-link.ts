import {
  decodeFrame,
  Follower,
  FrameJoiner,
  nextOutputAfter,
  outputStream,
  Producer,
  readRange,
  withRetries,
  type Context,
  type Output,
} from '@parkett/log';
import { CONTROL } from '@parkett/venue';
import { Stopwatch, type Timings } from '../metrics/stopwatch.js';

/** A gateway's way into a partition's or a desk's log, and back from its stored frames. */
export class LogLink {
  readonly producer: Producer;
  readonly stopwatch: Stopwatch;
  /** Where the next output will start. All before it has been handed over. */
  nextFrame = 1;
  /** The last batch of the control machine that this log was seen to apply. */
  forwarded = 0;
  private follower: Follower | undefined;
  private readonly stream: string;

  constructor(
    private readonly context: Context,
    readonly log: string,
    private readonly producerId: string,
    timings: Timings,
  ) {
    this.stopwatch = new Stopwatch(timings);
    this.producer = new Producer(context, log, producerId, this.stopwatch);
    this.stream = outputStream(log);
  }

  /** Follows the frames from the stream's end on. */
  async start(
    onOutput: (output: Output) => void,
    onFailure: (error: unknown) => void,
  ): Promise<void> {
    const last = await withRetries(this.context, () => this.context.broker.last(this.stream));
    this.nextFrame = last ? nextOutputAfter(decodeFrame(last.data)) : 1;
    const joiner = new FrameJoiner();
    this.follower = new Follower(this.context, {
      stream: this.stream,
      from: this.nextFrame,
      onFailure,
      onStored: ({ data }) => {
        const readMs = performance.now();
        const output = joiner.add(data);
        if (output !== undefined) {
          this.nextFrame = output.lastFrame + 1;
          this.forwarded = output.producer === CONTROL ? output.sequence : this.forwarded;
          this.producer.observe(output);
          onOutput(output);
          if (output.producer === this.producerId) {
            this.stopwatch.onAnswered(output.sequence, readMs);
          }
        }
      },
    });
    await this.catchUp();
  }

  async catchUp(): Promise<void> {
    await this.follower?.catchUp();
  }

  /** The outputs from a frame on, up to those that have been handed over by now. */
  async *outputsFrom(frame: number): AsyncGenerator<Output> {
    const joiner = new FrameJoiner();
    for await (const { data } of readRange(this.context, this.stream, frame, this.nextFrame - 1)) {
      const output = joiner.add(data);
      if (output !== undefined) {
        yield output;
      }
    }
  }
}
