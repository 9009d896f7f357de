import { messageOf, publicStream, sleep, type Context } from '@parkett/log';
import { partitionLogs } from '@parkett/machine';
import { FeedReader, Checkpoints } from '@parkett/store';

const LOOK_MS = 3000;
/** A market-data process keeps a stream well below this share of its size limit. */
const HIGH_WATER_MARK = 1 / 3;
/** Soon after this, gateways refuse orders. */
const NEARLY_FULL = 2 / 3;

async function compact(context: Context, log: string, incarnation: string): Promise<void> {
  const { bytes, maxBytes } = await context.broker.state(publicStream(log));
  if (bytes < maxBytes * HIGH_WATER_MARK) return;
  const reader = new FeedReader(context, {
    log,
    incarnation,
    checkpointBytes: Infinity,
    keepsCheckpoints: () => false,
    onFailure: (error) => context.logger.error({ log }, messageOf(error)),
  });
  await reader.start();
  if (reader.caughtUp) await reader.checkpoint();
  reader.stop();
  if ((await context.broker.state(publicStream(log))).bytes >= maxBytes * NEARLY_FULL)
    await new Checkpoints(context, log).trimToNewest(incarnation);
}

/** Keeps the feed's streams from filling while no market-data process runs. Returns a way to stop. */
export function compactFeeds(
  context: Context,
  partitions: () => number,
  incarnation: string,
): () => void {
  const run = { stopped: false };
  void (async () => {
    while (!run.stopped) {
      // The broker may be away, and the next round tries again.
      for (const log of partitionLogs(partitions()))
        await compact(context, log, incarnation).catch(() => {});
      await sleep(context.clock, LOOK_MS);
    }
  })();
  return () => void (run.stopped = true);
}
