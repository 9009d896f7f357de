import {
  DamagedError,
  FIRST_VERSION,
  inputStream,
  isFormat1,
  LostError,
  outputStream,
  withRetries,
  type Context,
  type NatsBroker,
  type StreamSettings,
} from '@parkett/log';
import { CONTROL } from '@parkett/machine';
import { MANIFEST_STREAM, type Manifest, FIRST_PARTITIONS_PREFIX } from './manifest.js';

// A whole stream can vanish, and to create it again as if it were new would hide that.

type NatsContext = Context & { broker: NatsBroker };

/** Whether the venue has ever run. Its streams are all made before anything is written to one. */
export async function hasHistory({ broker }: NatsContext): Promise<boolean> {
  for (const stream of await broker.existing([inputStream(CONTROL), outputStream(CONTROL)])) {
    if ((await broker.state(stream)).last > 0) return true;
  }
  return false;
}

/**
 * Makes a stream in the place of one that has vanished, with a note of the loss. If only the broker's
 * description of it was unreadable, the messages come back with that, and nothing is lost.
 */
export async function replaceVanished(
  context: NatsContext,
  stream: string,
  settings: StreamSettings,
): Promise<void> {
  const { broker } = context;
  const loss = new LostError(stream, 1, 'for the whole stream has vanished').damageIn(stream);
  await withRetries(context, () => broker.ensureStream(stream, { ...settings, loss }));
  const { last } = await withRetries(context, () => broker.state(stream));
  const [newest] = last > 0 ? await broker.read(stream, last, 1).catch(() => []) : [];
  const madeMs = await withRetries(context, () => broker.createdMs(stream));
  if (newest !== undefined && newest.timeMs < madeMs)
    await withRetries(context, () => broker.noteLoss(stream, undefined));
}

/** What a lost manifest must have said, going by the streams that are left. */
export async function deriveManifest({ broker }: NatsContext): Promise<Manifest> {
  const [stream] = await broker.existing([outputStream(CONTROL), inputStream(CONTROL)]);
  const newest = await broker.last(stream!);
  if (newest === undefined || isFormat1(newest.data) || newest.data[0]! < FIRST_VERSION) {
    throw new DamagedError(
      MANIFEST_STREAM,
      "is lost, and the venue's format can't be told; restore a backup",
    );
  }
  const names = (
    await Promise.all(['log.', 'events.', 'feed.'].map((kind) => broker.streamsUnder(kind)))
  ).flat();
  const numbers = names.map((name) => Number(name.split('.')[1])).filter(Number.isInteger);
  const { maxBytes, replicas = 1 } = await broker.state(stream!);
  const [first] = await broker.streamsUnder(FIRST_PARTITIONS_PREFIX);
  return {
    partitions: Math.max(...numbers) + 1,
    ...(first && { firstPartitions: Number(first.slice(FIRST_PARTITIONS_PREFIX.length)) }),
    replicas,
    streamBytes: maxBytes,
  };
}
