import type { Client } from '@parkett/client';
import { UsageError } from '@parkett/files/errors';
import { instrumentFor, MAKER, readFlow, TAKER, type Recording } from '@parkett/files/recordings';
import { SingleBar } from 'cli-progress';
import { pace } from '../pipeline/pace.js';
import { Pipeline } from '../pipeline/pipeline.js';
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
async function prepare(pipeline: Pipeline, instrument: string): Promise<void> {
  const cleared = await pipeline.ask({ op: 'mass-cancel', instrument, member: MAKER });
  if (cleared.event === 'rejected' && cleared.reason === 'unknown-instrument') {
    await pipeline.demand(instrumentFor(instrument));
  }
  const book = await pipeline.demand({ op: 'book', instrument, depth: 1 });
  if (book.event !== 'book') return;
  if (book.phase !== 'continuous') {
    throw new UsageError(
      `${instrument} is in the phase ${book.phase}, and a replay needs continuous trading; ` +
        'choose another name with --instrument',
    );
  }
  if (book.bids.length + book.asks.length > 0) {
    console.error(`note: ${instrument} holds orders of other members, which the replay will meet`);
  }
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

/** Sends a recording, with a progress bar if its number of `rows` is known. */
export async function sendFlow(
  client: Client,
  recording: Recording,
  options: { rate?: number | undefined; rows?: number | undefined },
): Promise<ReplayScore> {
  const pipeline = new Pipeline(client);
  const score = new ReplayScore();
  client.on('report', (report) => score.see(report));
  for (const id of [MAKER, TAKER]) await pipeline.demand({ op: 'member', id });

  const due = pace(options.rate);
  const progress = startProgress(options.rows);
  const targets = new Map<string, string>();
  let sent = 0;
  try {
    for await (const batch of readFlow(recording)) {
      for (const row of batch) {
        const early = due();
        if (early) await early;
        score.sending(row);
        for (const command of row.commands) {
          const symbol = command.instrument;
          if (!targets.has(symbol)) {
            const target = recording.instrument ?? (await freeName(pipeline, symbol));
            await prepare(pipeline, target);
            targets.set(symbol, target);
            score.instruments.add(target);
          }
          command.instrument = targets.get(symbol)!;
          command.requestId = ++sent;
          await pipeline.push(command);
        }
        if (early) progress?.update(score.summary.rows);
      }
      progress?.update(score.summary.rows);
    }
    await pipeline.finish();
  } finally {
    progress?.stop();
  }
  return score;
}
