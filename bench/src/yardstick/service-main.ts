// One of the yardstick's processes.
import { createHash } from 'node:crypto';
import { appender, Batch } from './batch.js';
import { Bus } from './bus.js';
import { Engine } from './engine.js';
import { runGateway } from './gateway.js';
import { Size } from './records.js';
import { MATCHERS, PARTITIONS, type ServiceSettings } from './settings.js';

const MAX_MESSAGE_BYTES = 1 << 19;
const STORE_EVERY_MS = 20;

/** Applies every partition: it leads half of them, and is the standby of the others. */
function runMatcher(bus: Bus, { instruments, index }: ServiceSettings): void {
  for (const partition of PARTITIONS) {
    const [events, feed, unstored] = [new Batch(), new Batch(), new Batch()];
    const engine = new Engine(instruments, events, feed);
    const store = appender(bus, `events${partition}`, unstored);
    const hash = createHash('sha256');
    setInterval(store, STORE_EVERY_MS);
    bus.subscribe(`stored.log.${partition}`, (commands) => {
      engine.apply(commands);
      hash.update(commands).update(events.bytes.subarray(0, events.size));
      if (partition % MATCHERS === index) {
        events.bytes.copy(unstored.bytes, unstored.reserve(events.size), 0, events.size);
        if (unstored.size > MAX_MESSAGE_BYTES) store();
        while (events.size > 0)
          bus.publish(`live.events.${partition}`, events.take(MAX_MESSAGE_BYTES));
        while (feed.size > 0) bus.publish(`feed.${partition}`, feed.take(MAX_MESSAGE_BYTES));
      }
      events.size = feed.size = 0;
    });
  }
}

/** Stands for market data and post-trade: it reads each public record and each stored event. */
function runReader(bus: Bus): void {
  const counts = new Float64Array(8);
  const count = (records: Buffer, size: Size): void => {
    for (let at = 0; at < records.length; at += size) counts[records[at]!]!++;
  };
  bus.subscribe('feed.*', (records) => count(records, Size.public));
  bus.subscribe('stored.events.*', (records) => count(records, Size.event));
}

const settings = JSON.parse(process.argv[2]!) as ServiceSettings;
const connection = await Bus.open(settings.brokerPort);
const run = { gateway: runGateway, matcher: runMatcher, reader: runReader }[settings.role];
await run(connection, settings);
// Once this is answered, the broker has the subscriptions.
await connection.request('$JS.API.INFO', '');
console.log('ready');
