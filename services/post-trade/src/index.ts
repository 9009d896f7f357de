import { Presence } from '@parkett/log';
import type { Running, Service } from '@parkett/service';
import {
  compactFeeds,
  REQUESTS,
  TradeOffice,
  verifyVenue,
  type OfficeQuestion,
} from '@parkett/venue';
import { Counter } from 'prom-client';

const TIMEOUT_MS = 3000;

export async function startPostTrade(service: Service): Promise<Running> {
  const { context, identity, partitions, registry } = service;
  const office = new TradeOffice(context, partitions);
  const { recorders } = office;
  office.run().catch(service.fail);
  const stopCompacting = compactFeeds(context, partitions, identity.incarnation);

  const { broker } = context;
  broker.serve(REQUESTS.recorded, async ({ frames }: { frames: number[] }) =>
    recorders.every((recorder, index) => recorder.recordedFrame >= frames[index]!),
  );
  broker.serve(REQUESTS.query, (question: OfficeQuestion) => office.answer(question));
  broker.serve(REQUESTS.verify, () => verifyVenue(context, partitions));

  new Counter({
    name: 'parkett_trades_recorded_total',
    help: 'Trades that this process has added to the trade record',
    registers: [registry],
    collect() {
      this.reset();
      recorders.forEach((recorder) => this.inc(recorder.tradesRecorded));
    },
  });

  const presence = new Presence(context, () => ({ ...identity, timeoutMs: TIMEOUT_MS }));
  return {
    isReady: () => true,
    async stop() {
      office.stop();
      stopCompacting();
      presence.stop();
    },
  };
}
