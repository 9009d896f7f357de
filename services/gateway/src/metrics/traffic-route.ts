import { listenToPulses, sendPulses } from '@parkett/service';
import type { FastifyInstance } from 'fastify';
import type { Gateway } from '../gateway.js';
import { RecentTraffic } from './recent-traffic.js';

/** Live latency and rates with no Prometheus: every gateway hears every process's pulse. */
export function addTrafficRoute(app: FastifyInstance, { context, metrics }: Gateway): void {
  const recent = new RecentTraffic();
  const stops = [
    listenToPulses(context, (pulse) => recent.add(pulse, context.clock.nowMs())),
    sendPulses(context, metrics),
  ];
  app.addHook('onClose', async () => stops.forEach((stop) => stop()));
  app.get('/traffic', { config: { doc: { summary: 'Show live rates and latency' } } }, async () =>
    recent.read(context.clock.nowMs()),
  );
}
