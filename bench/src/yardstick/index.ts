// The yardstick is the least that an exchange with Parkett's hops can do: a gateway, a broker that
// syncs every write, two matchers and a reader. An answer waits for one write, that of its command.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort, Process, spawnBroker, tempFolder, waitFor } from '@parkett/test/support';
import { programOf, startChild } from '../child.js';
import type { Entrant } from '../cluster/entrant.js';
import type { SessionLoad } from '../cluster/load.js';
import { freeze, thaw } from '../cluster/turns.js';
import type { RoleProcess } from '../usage.js';
import { Bus } from './bus.js';
import {
  MATCHERS,
  PARTITIONS,
  type EtiLoadSettings,
  type ServiceSettings,
  type YardstickSettings,
} from './settings.js';

/** Ample for the matchers to store their last events. */
const STORED_WITHIN_MS = 100;

/** The broker passes on each message once it is stored. */
async function startBroker(port: number): Promise<RoleProcess> {
  const folder = tempFolder();
  const store = `store_dir: ${JSON.stringify(folder)}, sync_interval: always`;
  writeFileSync(join(folder, 'nats.conf'), `listen: "127.0.0.1:${port}"\njetstream { ${store} }\n`);
  const { pid } = await spawnBroker(folder, 'nats.conf');
  const bus = await Bus.open(port);
  for (const partition of PARTITIONS) {
    for (const kind of ['log', 'events']) {
      const name = kind + partition;
      const republish = { src: name, dest: `stored.${kind}.${partition}` };
      const stream = JSON.stringify({ name, subjects: [name], republish });
      await bus.request(`$JS.API.STREAM.CREATE.${name}`, stream);
    }
  }
  bus.close();
  return { role: 'nats', pid };
}

async function startService(
  settings: ServiceSettings,
  env?: NodeJS.ProcessEnv,
): Promise<RoleProcess> {
  const { role } = settings;
  const args = [programOf('yardstick'), JSON.stringify(settings)];
  const service = new Process(process.execPath, args, { env });
  void service.ended.then(({ stderr }) => process.stderr.write(stderr));
  await waitFor(`the yardstick's ${role}`, () => !service.running || service.stdout !== '');
  if (!service.running) throw new Error(`the yardstick's ${role} has ended`);
  return { role, pid: service.pid };
}

export async function startYardstick(
  instruments: number,
  env?: NodeJS.ProcessEnv,
): Promise<Entrant> {
  const port = await freePort(2);
  const settings: YardstickSettings = { port, brokerPort: port + 1, instruments };
  const services = [await startBroker(settings.brokerPort)];
  for (const [role, count] of [
    ['gateway', 1],
    ['matcher', MATCHERS],
    ['reader', 1],
  ] as const) {
    for (let index = 0; index < count; index++) {
      services.push(await startService({ ...settings, role, index }, env));
    }
  }
  const ids = Array.from({ length: instruments }, (_, index) => ({
    securityId: index + 1,
    marketSegmentId: index + 1,
  }));
  const loadSettings: EtiLoadSettings = { port, instruments: ids };
  const load = await startChild<SessionLoad>(programOf('yardstick-load'), loadSettings, env);
  await load.call('logOn');
  return {
    load,
    processes: [{ role: 'client', pid: load.pid }, ...services],
    caughtUp: () => sleep(STORED_WITHIN_MS),
    pause: async () => freeze(services),
    resume: async () => thaw(services),
  };
}
