import { listenToTraffic, sendTraffic } from '@parkett/service';
import type { FastifyInstance } from 'fastify';
import { RecentTraffic } from '../metrics/recent-traffic.js';
import type { Gateway } from '../session/gateway.js';

/** Live latency and rates with no Prometheus: every gateway hears every process's traffic sample. */
export function addTrafficRoute(app: FastifyInstance, { context, metrics }: Gateway): void {
  const recent = new RecentTraffic();
  const stops = [
    listenToTraffic(context, (sample) => recent.add(sample, context.clock.nowMs())),
    sendTraffic(context, metrics),
  ];
  app.addHook('onClose', async () => stops.forEach((stop) => stop()));
  app.get('/traffic', { config: { doc: { summary: 'Show live rates and latency' } } }, async () =>
    recent.read(context.clock.nowMs()),
  );
}
