import { Presence, sleep } from '@parkett/log';
import type { Running, Service } from '@parkett/service';
import {
  IN_BROKER,
  notePlace,
  readPlace,
  REQUESTS,
  type JobTicket,
  type PostTradeQuestion,
  type RecordJob,
} from '@parkett/store';
import { openFileStore, type FileStore } from '@parkett/store/files';
import { compactFeeds } from './compact-feeds.js';
import { LocalFiles } from './files/local-files.js';
import { WorkFolder } from './files/work-folder.js';
import { JobBoard } from './jobs/job-board.js';
import { RecordJobs } from './jobs/record-jobs.js';
import { registerRecordMetrics } from './metrics.js';
import { lazyArchive } from './parquet/lazy-archive.js';
import { RecordServer, shareOf } from './record-server.js';
import { RecordWatch } from './record-watch.js';
import { StoreWatch } from './store-watch.js';
import { verifyVenue, type CreateMachine } from './verify.js';

export type { CreateMachine } from './verify.js';
export { RecordServer, shareOf } from './record-server.js';

const TIMEOUT_MS = 3000;
const MAX_FINISH_MS = 5000;

/** Unless it is told another place, it takes the venue's. */
async function openStore({ context, settings }: Service): Promise<FileStore> {
  const place = settings.record ?? (await readPlace(context))?.place ?? IN_BROKER;
  const store = await openFileStore(context, place);
  await notePlace(context, { place, isInDataFolder: false });
  return store;
}

function serveJobs({ context, identity }: Service, jobs: RecordJobs): JobBoard {
  const { broker, clock } = context;
  const board = new JobBoard(clock);
  const subject = `${REQUESTS.job}.${identity.incarnation}`;
  broker.serve(REQUESTS.job, async (job: RecordJob): Promise<JobTicket> => ({
    subject,
    id: board.start(jobs.workOf(job)),
  }));
  broker.serve(subject, async ({ id, cancel }: { id: number; cancel?: true }) =>
    cancel ? board.cancel(id) : board.read(id),
  );
  return board;
}

export interface RunningPostTrade extends Running {
  /** Ends its jobs and closes DuckDB, for a record that nobody will read again. */
  discard(): Promise<void>;
}

/** To verify the logs it needs every machine, and those belong to the other services. */
export async function startPostTrade(
  service: Service,
  loadMachines: () => Promise<CreateMachine>,
): Promise<RunningPostTrade> {
  const { context, identity, partitions, firstPartitions, registry, settings } = service;
  const store = await openStore(service);
  const work = new WorkFolder(store);
  await work.clear();
  const files = new LocalFiles(store, work, (file, error) => recordWatch.onFailure(file, error));
  const archive = lazyArchive(files, work);
  const server: RecordServer = new RecordServer(context, {
    partitions,
    firstPartitions,
    shelf: { store, archive },
    fileAfterMs: settings.fileAfterMs,
    share: () => shareOf(presence, identity),
    onStored: (record, isFirst) => recordWatch.onStored(record, isFirst),
  });
  const recordWatch: RecordWatch = new RecordWatch(context, server, store, files);
  const watch = new StoreWatch(context, () => server.partitions, recordWatch);
  const presence = new Presence(context, () => ({
    ...identity,
    timeoutMs: TIMEOUT_MS,
    damage: watch.damage,
  }));
  presence.onMorePartitions(partitions, (more) => server.grow(more));
  server.run((damage) => watch.note(damage)).catch(service.fail);
  const stops = [
    watch.start(),
    recordWatch.start(),
    compactFeeds(context, () => server.partitions, identity.incarnation),
  ];

  const { broker, clock } = context;
  const board = serveJobs(service, new RecordJobs({ server, archive, files, work, settings }));
  stops.push(
    broker.serve(REQUESTS.query, (question: PostTradeQuestion) => server.answer(question)),
  );
  broker.serve(REQUESTS.verify, async () =>
    verifyVenue(
      context,
      { partitions: server.partitions, firstPartitions },
      await loadMachines(),
      await watch.readAll(true),
    ),
  );
  registerRecordMetrics(registry, server, recordWatch);

  return {
    isReady: () => true,
    problem: () => watch.damage[0]?.message,
    async discard() {
      board.cancelAll();
      await archive.close();
    },
    async stop() {
      stops.forEach((stop) => stop());
      board.cancelAll();
      await Promise.race([server.finish(), sleep(clock, MAX_FINISH_MS)]);
      presence.stop();
      await work.clear();
    },
  };
}
