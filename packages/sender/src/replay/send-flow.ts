import type { Client } from '@parkett/client';
import { UsageError } from '@parkett/files/errors';
import {
  instrumentFor,
  MAKER,
  readFlow,
  TAKER,
  type Recording,
  type Replayed,
} from '@parkett/files/recordings';
import { SingleBar } from 'cli-progress';
import { pace } from '../pipeline/pace.js';
import { Pipeline } from '../pipeline/pipeline.js';
import { Mirror } from './mirror.js';
import { RecordedTime } from './recorded-time.js';
import { ReplayScore } from './score.js';

/** A symbol of another venue may be the mnemonic of quite another company here. */
async function freeName(pipeline: Pipeline, symbol: string): Promise<string> {
  const book = await pipeline.ask({ op: 'book', instrument: symbol, depth: 1 });
  if (book.event !== 'book' || book.instrument === symbol) return symbol;
  const name = `${symbol}-REPLAY`;
  console.error(
    `note: ${symbol} is the mnemonic of ${book.instrument}, so the replay uses ${name}`,
  );
  return name;
}

/** Lists the instrument, or takes the listed one as it is, less the orders of earlier replays. */
async function prepare(pipeline: Pipeline, instrument: string): Promise<Mirror> {
  const cleared = await pipeline.ask({ op: 'mass-cancel', instrument, member: MAKER });
  if (cleared.event === 'rejected' && cleared.reason === 'unknown-instrument') {
    await pipeline.demand(instrumentFor(instrument));
  }
  const book = await pipeline.demand({ op: 'book', instrument, depth: 1 });
  if (book.event !== 'book') return new Mirror(instrument);
  // Reports name the id, where the user may have given a mnemonic.
  const mirror = new Mirror(book.instrument);
  if (book.phase !== 'continuous') {
    throw new UsageError(
      `${instrument} is in the phase ${book.phase}, and a replay needs continuous trading; ` +
        'choose another name with --instrument',
    );
  }
  mirror.hasOthers = book.bids.length + book.asks.length > 0;
  if (mirror.hasOthers) {
    console.error(`note: ${instrument} holds orders of other members, which the replay will meet`);
  }
  return mirror;
}

function startProgress(rows: number | undefined): SingleBar | undefined {
  if (rows === undefined || !process.stderr.isTTY) return undefined;
  const bar = new SingleBar({
    format: '{bar} {percentage}%  {value} of {total} rows, {eta_formatted} left',
    barCompleteChar: '█',
    barIncompleteChar: '░',
    clearOnComplete: true,
    // The bar would otherwise switch off the terminal's wrapping, and Ctrl-C would leave it off.
    linewrap: true,
  });
  bar.start(rows, 0);
  return bar;
}

export interface FlowOptions {
  rate?: number | undefined;
  speed?: number | undefined;
  /** If it is known, there is a progress bar. */
  rows?: number | undefined;
}

class FlowSender {
  readonly score = new ReplayScore();
  private readonly pipeline: Pipeline;
  /** By the file's symbol, and by the venue's id. */
  private readonly targets = new Map<string, Mirror>();
  private readonly mirrors = new Map<unknown, Mirror>();
  /** Of the commands that have no answer yet. */
  private readonly lines = new Map<unknown, number | undefined>();
  private sent = 0;

  constructor(
    client: Client,
    private readonly recording: Recording,
  ) {
    this.pipeline = new Pipeline(client);
    client.on('report', (report) => {
      const mirror = this.mirrors.get((report as { instrument?: string }).instrument);
      mirror?.see(report);
      const line = this.lines.get(report.requestId);
      if (this.lines.delete(report.requestId))
        this.score.answered(report, line, mirror?.hasOthers ?? false);
      if (mirror) this.score.see(report);
    });
  }

  async run({ rate, speed, rows }: FlowOptions): Promise<void> {
    const { pipeline, score } = this;
    for (const id of [MAKER, TAKER]) await pipeline.demand({ op: 'member', id });
    const time = speed === undefined ? undefined : await this.timeAt(speed);
    const due = pace(rate);
    const progress = startProgress(rows);
    let played = 0;
    try {
      for await (const batch of readFlow(this.recording)) {
        for (const row of batch) {
          const early = due() ?? time?.reach(row.timeMs);
          if (early) await early;
          score.sending(row);
          if (row.commands.length > 0) await this.send(row);
          if (early) progress?.update(played);
          played++;
        }
        progress?.update(played);
      }
      await time?.end();
      for (const mirror of this.mirrors.values()) await this.restore(mirror);
      await pipeline.finish();
    } finally {
      progress?.stop();
    }
  }

  private async timeAt(speed: number): Promise<RecordedTime> {
    const { pipeline } = this;
    const isVirtual = (await pipeline.ask({ op: 'clock' })).event !== 'rejected';
    const move = (durationMs: number): Promise<void> =>
      pipeline.push({ op: 'clock', advance: `${durationMs}ms` });
    return new RecordedTime(speed, isVirtual ? move : undefined);
  }

  private async send({ commands, after, line, executes }: Replayed): Promise<void> {
    const { instrument: symbol } = commands[0]!;
    const mirror = this.targets.get(symbol) ?? (await this.open(symbol));
    mirror.expect(after);
    for (const command of commands) {
      command.instrument = mirror.instrument;
      command.requestId = ++this.sent;
      this.lines.set(command.requestId, line);
      await this.pipeline.push(command);
    }
    // If another member has taken the execution, the next row must not meet the recorded order.
    if (executes !== undefined && mirror.hasOthers) await this.takeExcess(mirror);
  }

  private async open(symbol: string): Promise<Mirror> {
    const target = this.recording.instrument ?? (await freeName(this.pipeline, symbol));
    const mirror = await prepare(this.pipeline, target);
    this.targets.set(symbol, mirror);
    this.mirrors.set(mirror.instrument, mirror);
    this.score.instruments.add(mirror.instrument);
    return mirror;
  }

  /** The answer to a query comes behind all reports of the commands before it. */
  private async catchUp({ instrument }: Mirror): Promise<void> {
    await this.pipeline.ask({ op: 'book', instrument, depth: 1 });
  }

  private async takeExcess(mirror: Mirror): Promise<void> {
    await this.catchUp(mirror);
    for (const command of mirror.takeExcess()) await this.pipeline.push(command);
  }

  private async restore(mirror: Mirror): Promise<void> {
    await this.takeExcess(mirror);
    if (!mirror.hasOthers) return;
    await this.catchUp(mirror);
    for (const answer of await this.pipeline.askAll(mirror.restore()))
      if (answer.event === 'rejected') this.score.notRestored();
  }
}

/** Sends a recording. The client must get all reports, to see what other members do to the recorded orders. */
export async function sendFlow(
  client: Client,
  recording: Recording,
  options: FlowOptions,
): Promise<ReplayScore> {
  const sender = new FlowSender(client, recording);
  await sender.run(options);
  return sender.score;
}
