import { encodeEntry, packedItems, Replica, type Stored } from '@parkett/log';
import {
  decodeEvent,
  glanceAtTrade,
  PRICE_SCALE,
  unpackAll,
  type MarketEvent,
} from '@parkett/schema';
import {
  commandItem,
  EVENTS,
  NO_CAUSE,
  PartitionMachine,
  type EventRecord,
  type PartitionItem,
} from '@parkett/venue';
import { BATCH_COMMANDS, Rig } from './rig.js';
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

function itemsOf({ actors, commands }: Steps): PartitionItem[] {
  return commands.map((command, index) =>
    commandItem(actors[index]!.session, index, null, command),
  );
}

/** All that a matcher does, from the log's bytes to hashed frames, but for the network. */
export function matcher(tape: Tape): Contender {
  let position = 0;
  const entriesOf = (items: PartitionItem[]): Stored[] =>
    Array.from({ length: Math.ceil(items.length / BATCH_COMMANDS) }, (_, batch) => {
      const part = items.slice(batch * BATCH_COMMANDS, (batch + 1) * BATCH_COMMANDS);
      const data = encodeEntry({
        kind: 'batch',
        producer: 'p',
        sequence: ++position,
        ...packedItems(part),
      });
      return { position, timeMs: 0, nanos: 0, data };
    });
  const setUp = entriesOf([
    ...tape.members.map((actor): PartitionItem => {
      return { kind: 'logon', party: { ...actor, epoch: actor.session } };
    }),
    ...itemsOf(tape.setUp),
    ...tape.limits.map((question): PartitionItem => {
      return { kind: 'question', from: 'risk', index: 0, cause: NO_CAUSE, question };
    }),
  ]);
  const timed = entriesOf(itemsOf(tape.timed));
  const prepare = (watch: (stored: unknown[]) => void): (() => void) => {
    const replica = new Replica(new PartitionMachine());
    setUp.forEach((entry) => replica.apply(entry));
    return () => {
      for (const entry of timed) {
        for (const record of unpackAll<EventRecord>(replica.apply(entry)!.body)) {
          record[EVENTS].forEach(watch);
        }
      }
    };
  };
  return {
    prepare() {
      let volume = 0;
      const play = prepare((stored) => (volume += glanceAtTrade(stored)?.quantity ?? 0));
      return () => {
        play();
        return volume;
      };
    },
    listTrades() {
      const trades: string[] = [];
      prepare((stored) => trades.push(...describeTrade(decodeEvent(stored))))();
      return trades;
    },
  };
}
