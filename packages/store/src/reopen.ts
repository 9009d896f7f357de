import {
  BrokerError,
  encodeNotice,
  entryToApply,
  inputStream,
  readRange,
  withRetries,
  type Context,
  type NatsBroker,
  type Time,
} from '@parkett/log';
import { allLogs } from '@parkett/machine';
import { encodeManifest, MANIFEST_STREAM, readManifest } from './manifest.js';

/** That of the log's last entry from before the restore. */
async function timeOfBackup(context: Context, stream: string): Promise<Time | undefined> {
  const { first, last } = await context.broker.state(stream);
  let time: Time | undefined;
  for await (const { data, timeMs, nanos } of readRange(
    context,
    stream,
    Math.max(first, last - 1, 1),
    last,
  )) {
    // A migration has just written that one.
    if (entryToApply(data).kind !== 'version') time = { timeMs, nanos };
  }
  return time;
}

/**
 * At the first start after a restore, tells every log so before anything else is written to it. The
 * notice bears the time of the backup, so that no timer fires ahead of it and gives out an old id.
 */
export async function announceRestore(context: Context & { broker: NatsBroker }): Promise<void> {
  const { broker } = context;
  const stored = (await withRetries(context, () => readManifest(context)))!;
  const { restored, ...manifest } = stored.manifest;
  if (restored === undefined) return;
  const notice = encodeNotice([{ kind: 'restored', ...restored }]);
  for (const stream of allLogs(manifest.partitions).map(inputStream)) {
    await withRetries(context, async () =>
      broker.append(stream, notice, undefined, await timeOfBackup(context, stream)),
    );
  }
  const done = encodeManifest({ ...stored, manifest });
  await withRetries(context, () => broker.append(MANIFEST_STREAM, done, stored.position)).catch(
    (error: unknown) => {
      // Another process has done the same.
      if (!(error instanceof BrokerError && error.kind === 'conflict')) throw error;
    },
  );
}
