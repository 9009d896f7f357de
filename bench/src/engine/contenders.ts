import { Replica, type Stored } from '@parkett/log';
import { PartitionMachine } from '@parkett/matcher/machine';
import {
  PRICE_SCALE,
  readOutput,
  readTradeRecord,
  RecordReader,
  TRADE_RECORD,
  type MarketEvent,
} from '@parkett/schema';
import { BareMachine, itemsOf } from './bare-machine.js';
import { LogWriter } from './log-writer.js';
import type { Steps, Tape } from './tape.js';

/** An engine with the messages already in its own input form. */
export interface Contender {
  /** Sets a new book up, and gives the part to be timed. That returns the traded quantity. */
  prepare(): () => number;
  /** Lists each trade as `quantity@price resting/incoming`. Not for timing. */
  listTrades(): string[];
}

function describeTrade(event: MarketEvent): string[] {
  if (event.event !== 'trade') return [];
  const [resting, incoming] =
    event.aggressor === 'buy' ? [event.sell, event.buy] : [event.buy, event.sell];
  return [`${event.quantity}@${event.price / PRICE_SCALE} ${resting.id}/${incoming.id}`];
}

/** Writes a tape into a log, and gives the entries. */
export function record(tape: Tape, log: LogWriter): { setUp: Stored[]; timed: Stored[] } {
  const write = ({ actors, commands }: Steps): void =>
    commands.forEach((command, index) => log.command(actors[index]!.session, index, command));
  tape.members.forEach((actor) => log.logOn(actor));
  write(tape.setUp);
  tape.limits.forEach((limit) => log.riskQuestion(limit));
  const setUp = log.takeEntries();
  write(tape.timed);
  return { setUp, timed: log.takeEntries() };
}

function volumeIn(events: Buffer): number {
  let volume = 0;
  for (const reader = new RecordReader(events); reader.next();) {
    if (reader.kind === TRADE_RECORD) volume += readTradeRecord(reader).quantity;
  }
  return volume;
}

/** `start` gives a new player, which turns an input into the records of its events. */
function contenderOf<Input>(
  setUp: Input[],
  timed: Input[],
  { names }: LogWriter,
  start: () => (input: Input) => Buffer,
): Contender {
  const setUpPlayer = (): ((input: Input) => Buffer) => {
    const play = start();
    setUp.forEach((input) => play(input));
    return play;
  };
  return {
    prepare() {
      const play = setUpPlayer();
      return () => timed.reduce((volume, input) => volume + volumeIn(play(input)), 0);
    },
    listTrades() {
      const play = setUpPlayer();
      return timed.flatMap((input) =>
        readOutput(play(input), names).flatMap(({ events }) => events.flatMap(describeTrade)),
      );
    },
  };
}

/** From the records of commands to those of events and of the feed, with all checks. */
export function engine(tape: Tape): Contender {
  const log = new LogWriter();
  const { setUp, timed } = record(tape, log);
  return contenderOf(itemsOf(setUp), itemsOf(timed), log, () => {
    const machine = new BareMachine(tape.version);
    return (items) => machine.apply(items);
  });
}

/** All that a matcher does, from the log's bytes to hashed frames, but for the network. */
export function matcher(tape: Tape): Contender {
  const log = new LogWriter();
  const { setUp, timed } = record(tape, log);
  return contenderOf(setUp, timed, log, () => {
    const replica = new Replica(new PartitionMachine());
    replica.machine.setVersion(tape.version ?? replica.version);
    return (entry) => {
      // As a matcher does once its frames are stored.
      for (const chain of [replica.events, replica.feed]) chain.release(chain.number);
      return replica.apply(entry)!.body;
    };
  });
}
