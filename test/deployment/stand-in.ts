import { randomInt } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseEnv } from 'node:util';
import { Process, ROOT, startCli, tempFolder } from '../support/hosts.js';
import { brokerBinary } from '../support/index.js';
import { OWN_ADDRESS, type Container } from './manifests.js';

export interface StandIn {
  container: Container;
  address: string;
  probes: string[];
  process: Process;
}

const isBroker = ({ image }: Container): boolean => image.startsWith('nats:');

function imageEnvironment(): Record<string, string> {
  const line = /^ENV (.*)$/m.exec(readFileSync(join(ROOT, 'infra', 'Dockerfile'), 'utf8'))![1]!;
  return parseEnv(line.replaceAll(' ', '\n')) as Record<string, string>;
}

/**
 * Runs the brokers and services as plain processes, all at once. Each gets a loopback address of its
 * own, which Linux allows, and a folder for its root. So even the ports stay as they are written.
 */
export async function startStandIns(all: Container[]): Promise<StandIn[]> {
  const containers = all.filter((one) => isBroker(one) || one.image === 'parkett');
  const network = `127.${randomInt(1, 255)}.${randomInt(1, 255)}`;
  const addressOf = (container: Container): string =>
    `${network}.${containers.indexOf(container) + 1}`;
  const broker = await brokerBinary();

  return containers.map((container) => {
    const root = tempFolder();
    const address = addressOf(container);
    const resolve = (host: string): string => {
      const found = containers.find(({ hostNames }) => hostNames.includes(host));
      if (found === undefined) {
        throw new Error(`no container is named ${host}`);
      }
      return addressOf(found);
    };
    const map = (text: string): string =>
      text
        .replace(/(?<=[@,])[\w.-]+(?=:\d)/g, resolve)
        .replaceAll('127.0.0.1', OWN_ADDRESS)
        .replaceAll(OWN_ADDRESS, address)
        .replace(/(?<=^|")\/(?=data|etc|run)/g, `${root}/`);

    for (const [path, text] of Object.entries(container.files)) {
      mkdirSync(dirname(map(path)), { recursive: true });
      writeFileSync(map(path), map(text));
    }
    const settings = { ...(isBroker(container) ? {} : imageEnvironment()), ...container.env };
    const env = Object.fromEntries(Object.entries(settings).map(([key, text]) => [key, map(text)]));
    const args = container.args.map(map);
    const process = isBroker(container)
      ? new Process(broker, args, { env, cwd: root })
      : startCli(args, { env, cwd: root });
    return { container, address, probes: container.probes.map(map), process };
  });
}
