import { spawnSync } from 'node:child_process';
import { BROKER_VERSION } from '@parkett/launcher/broker';
import { BROKER_READY, brokerSettings, startBinaryBroker } from './broker.js';
import { onCleanUp } from './processes.js';

const CONTAINER_PORT = 4222;

async function startContainerBroker(): Promise<string> {
  const { GenericContainer, Wait } = await import('testcontainers');
  const content = brokerSettings(`0.0.0.0:${CONTAINER_PORT}`, '/data');
  const container = await new GenericContainer(`nats:${BROKER_VERSION}`)
    .withCopyContentToContainer([{ content, target: '/parkett.conf' }])
    .withCommand(['-c', '/parkett.conf'])
    .withExposedPorts(CONTAINER_PORT)
    .withWaitStrategy(Wait.forLogMessage(BROKER_READY))
    .start();
  onCleanUp(() => container.stop());
  return `nats://test:secret@${container.getHost()}:${container.getMappedPort(CONTAINER_PORT)}`;
}

/** A single broker with credentials: in a container if a Docker engine answers. Gives its URL. */
export function startBroker(): Promise<string> {
  const dockerAnswers = spawnSync('docker', ['version'], { timeout: 10_000 }).status === 0;
  return dockerAnswers ? startContainerBroker() : startBinaryBroker();
}
