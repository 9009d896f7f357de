import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BROKER_VERSION, findBrokerBinary } from '@parkett/cli/hosting';
import { freePort } from './ports.js';
import { onCleanUp, Process, tempFolder } from './processes.js';
import { waitFor } from './wait.js';

const READY = 'Server is ready';
const CONTAINER_PORT = 4222;

function settings(listen: string, store: string): string {
  return `listen: "${listen}"
authorization { user: test, password: secret }
jetstream { store_dir: ${JSON.stringify(store)}, sync_interval: always, max_file_store: ${2 ** 52} }
`;
}

/** Runs the binary on a settings file, and waits until it takes connections. */
export async function spawnBroker(folder: string, file: string): Promise<Process> {
  const broker = new Process(await findBrokerBinary(), ['-c', file], { cwd: folder });
  await waitFor('the broker', () => !broker.running || broker.stderr.includes(READY));
  if (!broker.running) {
    throw new Error(`the broker ended: ${broker.stderr}`);
  }
  return broker;
}

/** A single broker from the binary, set up like the embedded one. Gives its URL. */
export async function startBinaryBroker(): Promise<string> {
  const folder = tempFolder();
  const listen = `127.0.0.1:${await freePort()}`;
  writeFileSync(join(folder, 'nats.conf'), settings(listen, join(folder, 'store')));
  await spawnBroker(folder, 'nats.conf');
  return `nats://test:secret@${listen}`;
}

async function startContainerBroker(): Promise<string> {
  const { GenericContainer, Wait } = await import('testcontainers');
  const content = settings(`0.0.0.0:${CONTAINER_PORT}`, '/data');
  const container = await new GenericContainer(`nats:${BROKER_VERSION}`)
    .withCopyContentToContainer([{ content, target: '/parkett.conf' }])
    .withCommand(['-c', '/parkett.conf'])
    .withExposedPorts(CONTAINER_PORT)
    .withWaitStrategy(Wait.forLogMessage(READY))
    .start();
  onCleanUp(() => container.stop());
  return `nats://test:secret@${container.getHost()}:${container.getMappedPort(CONTAINER_PORT)}`;
}

/** A single broker with credentials: in a container if a Docker engine answers. Gives its URL. */
export function startBroker(): Promise<string> {
  const dockerAnswers = spawnSync('docker', ['version'], { timeout: 10_000 }).status === 0;
  return dockerAnswers ? startContainerBroker() : startBinaryBroker();
}
