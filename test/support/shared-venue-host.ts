import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { TestProject } from 'vitest/node';

const SETTINGS = '--partitions 4 --matchers 1 --desks 1 --market-data 1 --max-failed-logons 1000';

async function start() {
  const { cleanUp, Venue } = await import('./hosts.js');
  return { cleanUp, venue: await Venue.start(SETTINGS.split(' ')) };
}

/** Keeps one venue for all workers. It starts when first asked for, so a unit test never waits for it. */
export default async function setup(project: TestProject) {
  let started: ReturnType<typeof start> | undefined;
  const server = createServer((_request, response) => {
    (started ??= start()).then(
      ({ venue }) => response.end(JSON.stringify({ data: venue.data, port: venue.port })),
      (error) => response.writeHead(500).end(String(error)),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  project.provide('sharedVenue', `http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  return async () => {
    server.close();
    await (await started)?.cleanUp();
  };
}
