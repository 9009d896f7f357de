import { UsageError } from '@parkett/files/errors';
import { sleep, withRetries } from '@parkett/log';
import { openContext, type NatsContext } from '../broker/context.js';
import { Lifetime } from '../processes/lifetime.js';
import { findBroker, type BrokerOptions } from '../settings/data-folder.js';

const MAX_ROUNDS = 20;
const ROUND_MS = 200;

async function handOver(context: NatsContext, node: string): Promise<number> {
  const { broker, clock } = context;
  const handed = new Set<string>();
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const streams = await withRetries(context, () => broker.placement());
    const nodes = new Set(
      streams.flatMap(({ leader = [], followers }) =>
        [leader, followers.map(({ name }) => name)].flat(),
      ),
    );
    if (nodes.size < 2)
      throw new UsageError('the streams have one copy each, so no other broker could take over');
    if (!nodes.has(node))
      throw new UsageError(`no broker is named ${node}; there are ${[...nodes].sort().join(', ')}`);
    const led = streams.filter(({ leader }) => leader === node);
    if (led.length === 0 && streams.every(({ leader }) => leader)) return handed.size;
    // One after another, so that only one stream waits at a time.
    for (const { name } of led) {
      await broker.stepDown(name).catch(() => {});
      handed.add(name);
    }
    await sleep(clock, ROUND_MS);
  }
  throw new UsageError(
    `${node} still leads some streams; check that the other brokers run and have caught up`,
  );
}

/** `parkett step-down`. Gives the number of streams that the node has handed over. */
export async function runStepDown(node: string, options: BrokerOptions): Promise<number> {
  const lifetime = new Lifetime();
  const count = await lifetime.run(async () =>
    lifetime.unlessInterrupted(
      handOver(await openContext(lifetime, findBroker(options), 'step-down'), node),
    ),
  );
  if (count === undefined) throw new UsageError('interrupted; run it again');
  return count;
}
