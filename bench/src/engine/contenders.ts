import { Replica } from '@parkett/log';
import {
  glanceAtTrade,
  PRICE_SCALE,
  readOutput,
  RecordReader,
  type MarketEvent,
} from '@parkett/schema';
import { PartitionMachine } from '@parkett/venue';
import { LogWriter } from './log-writer.js';
import { Rig } from './rig.js';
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

export function rigFor(tape: Tape, watch?: (event: MarketEvent) => void): Rig {
  const rig = new Rig(watch);
  rig.apply(tape.setUp.commands, tape.setUp.actors);
  tape.limits.forEach((limit) => rig.market.answer(limit));
  return rig;
}

/** The market, from decoded commands to events and public records, with all its checks. */
export function engine(tape: Tape): Contender {
  const { commands, actors } = tape.timed;
  return {
    prepare() {
      const rig = rigFor(tape);
      return () => {
        rig.apply(commands, actors);
        return rig.volume;
      };
    },
    listTrades() {
      const trades: string[] = [];
      rigFor(tape, (event) => trades.push(...describeTrade(event))).apply(commands, actors);
      return trades;
    },
  };
}

/** All that a matcher does, from the log's bytes to hashed frames, but for the network. */
export function matcher(tape: Tape): Contender {
  const log = new LogWriter();
  const write = ({ actors, commands }: Steps): void =>
    commands.forEach((command, index) => log.command(actors[index]!.session, index, command));
  tape.members.forEach((actor) => log.logOn(actor));
  write(tape.setUp);
  tape.limits.forEach((limit) => log.riskQuestion(limit));
  const setUp = log.takeEntries();
  write(tape.timed);
  const timed = log.takeEntries();
  const prepare = (watch: (body: Buffer) => void): (() => void) => {
    const replica = new Replica(new PartitionMachine());
    setUp.forEach((entry) => replica.apply(entry));
    return () => timed.forEach((entry) => watch(replica.apply(entry)!.body));
  };
  return {
    prepare() {
      let volume = 0;
      const play = prepare((body) => {
        for (const reader = new RecordReader(body); reader.next();) {
          volume += glanceAtTrade(reader)?.quantity ?? 0;
        }
      });
      return () => {
        play();
        return volume;
      };
    },
    listTrades() {
      const trades: string[] = [];
      prepare((body) => {
        for (const { events } of readOutput(body, log.names))
          trades.push(...events.flatMap(describeTrade));
      })();
      return trades;
    },
  };
}
