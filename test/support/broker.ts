import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from './ports.js';
import { brokerBinary, Process, tempFolder } from './processes.js';
import { waitFor } from './wait.js';

export const BROKER_READY = 'Server is ready';

export function brokerSettings(listen: string, store: string): string {
  return `listen: "${listen}"
authorization { user: test, password: secret }
jetstream { store_dir: ${JSON.stringify(store)}, sync_interval: always, max_file_store: ${2 ** 52} }
`;
}

/** Runs the binary on a settings file, and waits until it takes connections. */
export async function spawnBroker(folder: string, file: string): Promise<Process> {
  const broker = new Process(await brokerBinary(), ['-c', file], { cwd: folder });
  await waitFor('the broker', () => !broker.running || broker.stderr.includes(BROKER_READY));
  if (!broker.running) {
    throw new Error(`the broker ended: ${broker.stderr}`);
  }
  return broker;
}

/** A single broker from the binary, set up like the embedded one. Gives its URL. */
export async function startBinaryBroker(): Promise<string> {
  const folder = tempFolder();
  const listen = `127.0.0.1:${await freePort()}`;
  writeFileSync(join(folder, 'nats.conf'), brokerSettings(listen, join(folder, 'store')));
  await spawnBroker(folder, 'nats.conf');
  return `nats://test:secret@${listen}`;
}
