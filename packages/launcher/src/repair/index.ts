import { UsageError } from '@parkett/files/errors';
import { withRetries, type Damage } from '@parkett/log';
import { findManifest, hasHistory, needsMigration, openStore } from '@parkett/store';
import { openContext, type NatsContext } from '../broker/context.js';
import {
  brokerFolder,
  EmbeddedBroker,
  holdsVenue,
  marksFolder,
} from '../broker/embedded-broker.js';
import { findBrokerBinary } from '../broker/find.js';
import { childContextIn } from '../processes/child.js';
import { lockFolder } from '../processes/folder-lock.js';
import { Lifetime } from '../processes/lifetime.js';
import { dataFolder, findBroker, type BrokerOptions } from '../settings/data-folder.js';
import { repairStore, servicesRun } from './repair.js';

async function openStopped(lifetime: Lifetime, options: BrokerOptions): Promise<NatsContext> {
  if (options.nats !== undefined) {
    const context = await openContext(lifetime, findBroker(options), 'repair');
    if (await servicesRun(context))
      throw new UsageError('services of the venue still run on this broker; stop them first');
    return context;
  }
  const data = dataFolder(options);
  if (!holdsVenue(data)) throw new UsageError(`${data} holds no venue`);
  lifetime.defer(await lockFolder(data));
  const binary = await findBrokerBinary({ signal: lifetime.signal });
  const settings = { binary, folder: brokerFolder(data), sync: 'always' } as const;
  const { url } = await EmbeddedBroker.start(lifetime, childContextIn(data), settings);
  return openContext(lifetime, { url }, 'repair');
}

async function repair(
  context: NatsContext,
  options: BrokerOptions,
  say: (line: string) => void,
): Promise<Damage[]> {
  const stored = await withRetries(context, () => findManifest(context)).catch(() => undefined);
  if (stored ? needsMigration(stored) : !(await withRetries(context, () => hasHistory(context)))) {
    throw new UsageError(
      stored ? 'the venue is in format 1; start it first' : 'the broker holds no venue',
    );
  }
  const manifest = await openStore(context, {}, async () => {}, say);
  const marks = options.nats === undefined ? marksFolder(dataFolder(options)) : undefined;
  return repairStore(context, manifest, { isThorough: true, marks, isShared: false, say });
}

/** `parkett repair`. Gives the damage that is left. */
export async function runRepair(
  options: BrokerOptions,
  say: (line: string) => void,
): Promise<Damage[]> {
  const lifetime = new Lifetime();
  const left = await lifetime.run(async () =>
    lifetime.unlessInterrupted(repair(await openStopped(lifetime, options), options, say)),
  );
  if (left === undefined) throw new UsageError('interrupted; run it again');
  return left;
}
