import { Presence } from '@parkett/log';
import type { Running, Service } from '@parkett/service';
import { REQUESTS, type PostTradeQuestion } from '@parkett/store';
import { Counter } from 'prom-client';
import { compactFeeds } from './compact-feeds.js';
import { shareOf, TradeRecordServer } from './record-server.js';
import { StoreWatch } from './store-watch.js';
import { verifyVenue, type CreateMachine } from './verify.js';

export type { CreateMachine } from './verify.js';
export { TradePublisher } from './recording/trade-publisher.js';
export { shareOf, TradeRecordServer } from './record-server.js';

const TIMEOUT_MS = 3000;

/** To verify the logs it needs every machine, and those belong to the other services. */
export async function startPostTrade(
  service: Service,
  loadMachines: () => Promise<CreateMachine>,
): Promise<Running> {
  const { context, identity, partitions, registry } = service;
  const watch = new StoreWatch(context, partitions);
  const presence = new Presence(context, () => ({
    ...identity,
    timeoutMs: TIMEOUT_MS,
    damage: watch.damage,
  }));
  const recordServer = new TradeRecordServer(context, partitions, () =>
    shareOf(presence, identity),
  );
  const { recorders } = recordServer;
  recordServer.run((damage) => watch.note(damage)).catch(service.fail);
  const stopWatching = watch.start();
  const stopCompacting = compactFeeds(context, partitions, identity.incarnation);

  const { broker } = context;
  broker.serve(REQUESTS.recorded, async ({ frames }: { frames: number[] }) => {
    await Promise.all(
      recorders.map(({ log }, index) => recordServer.awaitRecorded(log, frames[index]!)),
    );
    return true;
  });
  broker.serve(REQUESTS.query, (question: PostTradeQuestion) => recordServer.answer(question));
  broker.serve(REQUESTS.verify, async () =>
    verifyVenue(context, partitions, await loadMachines(), await watch.readAll()),
  );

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
    problem: () => watch.damage[0]?.message,
    async stop() {
      stopWatching();
      recordServer.stop();
      stopCompacting();
      presence.stop();
    },
  };
}
