import { Presence } from '@parkett/log';
import { listen, type Running, type Service } from '@parkett/service';
import { fastify } from 'fastify';

const TIMEOUT_MS = 3000;

export async function startMarketData(service: Service): Promise<Running> {
  const { context, identity, settings } = service;
  const app = fastify();
  await app.ready();
  const url = await listen(app.server, settings.host, settings.port);
  const presence = new Presence(context, () => ({ ...identity, url, timeoutMs: TIMEOUT_MS }));
  return {
    isReady: () => true,
    async stop() {
      presence.stop();
      app.server.close();
    },
  };
}
