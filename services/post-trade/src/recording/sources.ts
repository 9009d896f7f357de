import {
  awaitStored,
  BrokerError,
  DamagedError,
  DivergenceError,
  frameAfterStored,
  FrameJoiner,
  FrameReader,
  isShortRead,
  outputStream,
  requireNoLoss,
  TrimmedError,
  type Context,
} from '@parkett/log';
import type { ControlReplica } from '@parkett/reference';
import { catalogStream, decodePublished, PUBLISHED_STREAM, type Progress } from '@parkett/store';
import { decodePage, tradeStream } from '@parkett/store/format-1';
import { addOldRow } from '../rows/old-rows.js';
import { canRead, OutputRows } from '../rows/output-rows.js';
import { addPublished } from '../rows/published-rows.js';
import type { Tail } from '../tables/tail.js';

const FRAME_HEAD_BYTES = 64;

/** Reads on from where a tail ends. It serves one run of tails, each of which follows the last. */
export interface Source {
  /** Whether the last read has most likely reached the end. */
  isAtEnd: boolean;
  /** The place in the input log of the first frame of the tail that was last added to. */
  firstEntry?: number;
  /** Adds some rows, but none past `until`, to the tail that `tail` then gives. False if there was nothing. */
  read(tail: () => Tail, until?: number): Promise<boolean>;
}

function foreignRecord(log: string): DamagedError {
  const stream = catalogStream(log);
  const cause = `does not lead up to ${outputStream(log)}: its files are of another venue, or of a later state of this one; move them away, or give another --record`;
  return new DamagedError(stream, cause, { stream, position: null });
}

function brokenChain(log: string, frame: number): DamagedError {
  const stream = outputStream(log);
  return new DamagedError(stream, `has a frame ${frame} that does not follow from the one before`, {
    stream,
    position: null,
  });
}

/** For a catalog that was found among the files. */
export async function requireOwnHistory(
  context: Context,
  log: string,
  { next, hash }: Progress,
): Promise<void> {
  if (log === PUBLISHED_STREAM || hash === undefined) return;
  if (next > (await frameAfterStored(context, log))) throw foreignRecord(log);
  await awaitStored(context, outputStream(log), { number: next - 1, hash }).catch(
    (error: unknown) => {
      if (error instanceof DivergenceError) throw foreignRecord(log);
      if (!(error instanceof TrimmedError)) throw error;
    },
  );
}

class FrameSource implements Source {
  isAtEnd = false;
  firstEntry = Infinity;
  private readonly reader: FrameReader;
  private readonly joiner = new FrameJoiner();
  private next: number | undefined;
  private rows: OutputRows | undefined;

  constructor(
    private readonly context: Context,
    private readonly log: string,
    private readonly control: ControlReplica,
  ) {
    this.reader = new FrameReader(context, outputStream(log));
  }

  async read(tail: () => Tail, until = Infinity): Promise<boolean> {
    const { log, control } = this;
    if (tail().end.oldPages) return this.readOldPages(tail);
    const frames = await this.reader.read((this.next ??= tail().end.next));
    this.isAtEnd = this.reader.isAtEnd;
    for (const frame of frames.filter(({ number }) => number < until)) {
      this.next++;
      if (frame.part === 0 && frame.previousHash !== (tail().end.hash ?? frame.previousHash))
        throw this.rows ? brokenChain(log, frame.number) : foreignRecord(log);
      const output = this.joiner.add(frame);
      if (output === undefined) continue;
      if (
        !canRead(control.state, log, output) &&
        !(await control.until((state) => canRead(state, log, output)))
      )
        return false;
      const rows = this.rowsOf(tail());
      const { end } = rows.tail;
      if (end.next !== output.firstFrame)
        throw new BrokerError('conflict', 'another recorder is ahead');
      if (rows.tail.bytes === 0) this.firstEntry = frame.position;
      rows.addOutput(output);
      rows.tail.bytes += output.body.length + FRAME_HEAD_BYTES;
      end.next = frame.number + 1;
      end.hash = frame.hash;
    }
    return frames.length > 0;
  }

  private async readOldPages(tail: () => Tail): Promise<boolean> {
    const stream = tradeStream(this.log);
    const [next, last] = tail().end.oldPages!;
    await this.control.catchUp();
    const pages = await this.context.broker.read(stream, next);
    const rows = this.rowsOf(tail());
    const { end } = rows.tail;
    if (pages[0]?.position !== next || end.oldPages?.[0] !== next)
      throw new BrokerError('unavailable', `${stream} does not give page ${next}`);
    for (const { position, data } of pages) {
      for (const row of decodePage(data).trades) addOldRow(rows, row);
      rows.tail.bytes += data.length;
      if (position < last) end.oldPages = [position + 1, last];
      else delete end.oldPages;
    }
    return true;
  }

  private rowsOf(tail: Tail): OutputRows {
    const { state } = this.control;
    if (this.rows?.tail !== tail || this.rows.state !== state)
      this.rows = new OutputRows(tail, state);
    return this.rows;
  }
}

class PublishedSource implements Source {
  isAtEnd = false;

  constructor(private readonly context: Context) {}

  async read(tail: () => Tail, until = Infinity): Promise<boolean> {
    const { broker } = this.context;
    const { next } = tail().end;
    const messages = await broker.read(PUBLISHED_STREAM, next);
    this.isAtEnd = isShortRead(messages);
    if (messages.length === 0) return false;
    requireNoLoss(await broker.state(PUBLISHED_STREAM));
    if (messages[0]!.position > next) throw new TrimmedError(PUBLISHED_STREAM, next);
    const open = tail();
    for (const { position, data } of messages) {
      if (position !== open.end.next || position >= until) continue;
      const { marks, trade } = decodePublished(data);
      addPublished(open, trade);
      open.bytes += data.length;
      Object.assign(open.end, { next: position + 1 }, marks && { marks });
    }
    return true;
  }
}

export function openSource(context: Context, log: string, control: ControlReplica): Source {
  return log === PUBLISHED_STREAM
    ? new PublishedSource(context)
    : new FrameSource(context, log, control);
}
