import {
  lastStoredFrame,
  nextOutputAfter,
  OutputFollower,
  outputStream,
  Producer,
  readOutputs,
  withRetries,
  type Context,
  type Output,
  type OutputFollowerOptions,
} from '@parkett/log';
import { CONTROL } from '@parkett/machine';
import { Stopwatch, type Timings } from '../metrics/stopwatch.js';

/** A replay that falls further behind than this reads the rest from the stream. */
const MAX_REPLAY_BYTES = 8 * 1024 * 1024;
/** About what an output takes in memory beside its body. */
const OUTPUT_BYTES = 300;

/** The outputs that came live while a replay was reading the stream. */
interface Replay {
  outputs: Output[];
  bytes: number;
}

/** A gateway's way into a partition's or a desk's log, and back from its frames. */
export class LogLink {
  readonly producer: Producer;
  readonly stopwatch: Stopwatch;
  /** Where the next output will start. All before it has been handed over. */
  nextFrame = 1;
  /** The last entry whose output has been handed over. */
  position = 0;
  /** The last batch of the control machine that this log was seen to apply. */
  forwarded = 0;
  private follower: OutputFollower | undefined;
  /** Each is called after the first output for which it is due. */
  private readonly waiters = new Set<{ isDue(output: Output): boolean; proceed(): void }>();
  private readonly replays = new Set<Replay>();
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

  /**
   * Follows the frames from the stored end on. Other gateways may have told the first of them
   * already, but no session here gets those: its logon comes later in each partition's log.
   * A partition that is added meanwhile is followed from its start.
   */
  async start(
    onOutput: (output: Output) => void,
    onFailure: (error: unknown) => void,
    waitFor?: OutputFollowerOptions['waitFor'],
    isNew = false,
  ): Promise<void> {
    const { context, stream } = this;
    const last = isNew
      ? undefined
      : await withRetries(context, () => lastStoredFrame(context, stream));
    this.position = last?.position ?? 0;
    this.nextFrame = last ? nextOutputAfter(last) : 1;
    this.follower = new OutputFollower(context, {
      stream,
      from: this.nextFrame,
      waitFor,
      onFailure,
      onOutput: (output) => {
        const readMs = performance.now();
        this.nextFrame = output.lastFrame + 1;
        this.position = output.position;
        this.forwarded = output.producer === CONTROL ? output.sequence : this.forwarded;
        if (this.replays.size > 0) this.keepForReplays(output);
        this.producer.observe(output);
        onOutput(output);
        if (output.producer === this.producerId) {
          this.stopwatch.onAnswered(output.sequence, readMs);
        }
        if (this.waiters.size > 0) this.wake(output);
      },
    });
    await this.catchUp();
  }

  /** Calls back once this frame has been handed over, and before the next is. */
  whenPast(frame: number, proceed: () => void): void {
    if (this.nextFrame > frame) proceed();
    else this.waiters.add({ isDue: ({ lastFrame }) => lastFrame >= frame, proceed });
  }

  /** Calls back once the output of all that the producer holds now has been handed over. */
  whenAnswered(proceed: () => void): void {
    const { lastSequence } = this.producer;
    const isDue = ({ producer, sequence }: Output): boolean =>
      producer === this.producerId && sequence >= lastSequence;
    this.waiters.add({ isDue, proceed });
  }

  /** Resolves once all that is stored now has been handed over. */
  async catchUp(): Promise<void> {
    await this.follower?.catchUp();
  }

  /**
   * The outputs from a frame on, at least up to those that have been handed over by now. The stream
   * is always behind a busy leader, so the last of them are those that came live meanwhile.
   */
  async *outputsFrom(frame: number): AsyncGenerator<Output> {
    const replay: Replay = { outputs: [], bytes: 0 };
    this.replays.add(replay);
    try {
      yield* readOutputs(this.context, this.stream, frame, this.nextFrame - 1);
      while (replay.outputs.length > 0) {
        replay.bytes = 0;
        yield* replay.outputs.splice(0);
      }
    } finally {
      this.replays.delete(replay);
    }
  }

  private wake(output: Output): void {
    for (const waiter of this.waiters) {
      if (waiter.isDue(output) && this.waiters.delete(waiter)) waiter.proceed();
    }
  }

  private keepForReplays(output: Output): void {
    for (const replay of this.replays) {
      replay.outputs.push(output);
      replay.bytes += output.body.length + OUTPUT_BYTES;
      if (replay.bytes > MAX_REPLAY_BYTES) this.replays.delete(replay);
    }
  }
}
