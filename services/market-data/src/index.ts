import { Presence, type Damage } from '@parkett/log';
import { MAX_ID_LENGTH } from '@parkett/schema';
import {
  counter,
  Durations,
  gauge,
  Listener,
  wallClockMs,
  type Running,
  type Service,
} from '@parkett/service';
import { fastify } from 'fastify';
import { InstrumentDirectory } from './directory.js';
import { EobiPublisher } from './eobi/publisher.js';
import { addRoutes } from './routes.js';
import { followSources } from './sources.js';
import { Hub } from './topics/hub.js';
import { FeedServer } from './wire/feed-server.js';

export { InstrumentDirectory, FeedServer, Hub };

const TIMEOUT_MS = 3000;
/** In a URL, a character of an id can take twelve. */
const MAX_ID_IN_URL = 12 * MAX_ID_LENGTH;

export interface RunningMarketData extends Running {
  /** Resolves once all that it has read has been sent. */
  sent(): Promise<void>;
  /** Leaves out the next updates of each present subscription, and the next datagrams of EOBI. */
  lose(count: number): void;
}

/** It listens only once it has caught up, so that no subscriber is ever shown an old book. */
export async function startMarketData(service: Service): Promise<RunningMarketData> {
  const { context, identity, settings, registry } = service;
  const partitions = settings.onlyPartitions;
  const listener = new Listener(settings, context.clock, service.testVenue);
  const directory = new InstrumentDirectory(context.clock);
  const hub = new Hub(directory, context.clock);
  const delays = new Durations(
    registry,
    'parkett_feed_delay_seconds',
    "From the broker's time on a command to the write of its change to subscribers",
  );
  const peers: { presence?: Presence } = {};
  const damage: Damage[] = [];
  const eobi = await EobiPublisher.start(service);
  const sources = await followSources(service, hub, {
    eobi,
    keepsCheckpoints: (partition) =>
      peers.presence
        ?.alive(identity.role)
        .find((peer) => peer.partitions?.includes(partition) ?? true)?.id === identity.id,
    onSent: (timeMs) => delays.observe(Math.max(wallClockMs() - timeMs, 0) / 1000),
    onDamage(found) {
      context.logger.error({ stream: found.stream }, found.message);
      damage.push(found);
    },
  });

  const app = fastify({
    serverFactory: (handler) => listener.httpServer(handler),
    routerOptions: { maxParamLength: MAX_ID_IN_URL },
  });
  addRoutes(app, directory);
  await app.ready();
  const feed = new FeedServer(app.server, listener, hub, directory, context.clock);
  const { subscribers, tally } = feed;
  gauge(registry, 'parkett_feed_subscribers', 'Connections to the feed', () => subscribers.size);
  counter(
    registry,
    'parkett_feed_messages_total',
    'Messages sent to subscribers',
    () => tally.messages,
  );
  counter(registry, 'parkett_feed_dropped_total', 'Slow subscribers cut off', () => tally.cutOff);

  const { url } = await listener.listen(app.server, settings.port);
  const presence = new Presence(context, () => ({
    ...identity,
    url,
    partitions,
    damage,
    timeoutMs: TIMEOUT_MS,
  }));
  peers.presence = presence;
  presence.onMorePartitions(service.partitions, (more) => sources.grow(more));
  return {
    sent: () => new Promise((resolve) => hub.noteChanges([], resolve)),
    lose(count) {
      hub.lose(count);
      eobi?.lose(count);
    },
    isReady: () => true,
    problem: () => damage[0]?.message,
    async stop() {
      presence.stop();
      app.server.close();
      feed.stop();
      sources.stop();
      eobi?.stop();
    },
  };
}
