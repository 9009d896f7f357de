import { Presence } from '@parkett/log';
import type { Running, Service } from '@parkett/service';
import {
  compactFeeds,
  shareOf,
  REQUESTS,
  TradeOffice,
  verifyVenue,
  type OfficeQuestion,
} from '@parkett/venue';
import { Counter } from 'prom-client';

const TIMEOUT_MS = 3000;

export async function startPostTrade(service: Service): Promise<Running> {
  const { context, identity, partitions, registry } = service;
  const presence = new Presence(context, () => ({ ...identity, timeoutMs: TIMEOUT_MS }));
  const office = new TradeOffice(context, partitions, () => shareOf(presence, identity));
  const { recorders } = office;
  office.run().catch(service.fail);
  const stopCompacting = compactFeeds(context, partitions, identity.incarnation);

  const { broker } = context;
  broker.serve(REQUESTS.recorded, async ({ frames }: { frames: number[] }) => {
    await Promise.all(recorders.map(({ log }, index) => office.awaitRecorded(log, frames[index]!)));
    return true;
  });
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

  return {
    isReady: () => true,
    async stop() {
      office.stop();
      stopCompacting();
      presence.stop();
    },
  };
}
