import {
  BrokerError,
  DamagedError,
  entryToApply,
  framesOf,
  isFormat1,
  isSnapshotWhole,
  readRange,
  requireNoLoss,
  sleep,
  TrimmedError,
  withRetries,
  type Context,
  type Damage,
  type ServiceBroker,
  type StreamState,
} from '@parkett/log';
import { MANIFEST_STREAM } from './manifest.js';
import { decodeCatalog, RECORD_STREAM_PREFIX } from './record/catalog.js';
import { PLACE_STREAM } from './record/place.js';
import { decodePublished, PUBLISHED_STREAM } from './record/published-trades.js';
import { dataStreams, FIX_STREAM_PREFIX, recordStreams } from './streams.js';

/** The name under which damaged snapshots and checkpoints are reported. */
export const OBJECTS = 'snapshots';
const PACE_BYTES = 256 * 1024;

export interface Depth {
  /** Of a larger stream, only the end and the broker's own count are checked. */
  wholeUpToBytes: number;
  /** A rest after each quarter of a MiB, so that trading does not notice. */
  restMs: number;
}

export const WHOLE: Depth = { wholeUpToBytes: Infinity, restMs: 0 };

/** Gives a check for the stream's messages, in order. The broker has a checksum of its own for each. */
function checkerOf(stream: string): (data: Uint8Array) => unknown {
  const [kind] = stream.split('.');
  if (kind === 'log') return entryToApply;
  if (stream.startsWith(RECORD_STREAM_PREFIX) && stream !== PLACE_STREAM)
    return (data) => decodeCatalog(data);
  if (stream === PUBLISHED_STREAM) return decodePublished;
  if (kind !== 'events' && kind !== 'feed') return () => {};
  let last: number | undefined;
  return (data) => {
    for (const { number } of isFormat1(data) ? [] : framesOf(data)) {
      if (number !== (last ?? number - 1) + 1)
        throw new DamagedError(`frame ${number}`, `follows frame ${last}`);
      last = number;
    }
  };
}

function firstToRead(
  stream: string,
  { first, last, bytes, count }: StreamState,
  depth: Depth,
): number {
  const hasHoles = count !== undefined && count < last - first + 1;
  const isReadWhole = stream !== MANIFEST_STREAM && (hasHoles || bytes <= depth.wholeUpToBytes);
  return Math.max(isReadWhole ? first : last, first, 1);
}

/** The stream's first damage, if it has any. */
export async function inspectStream(
  context: Context,
  stream: string,
  depth: Depth,
): Promise<Damage | undefined> {
  let position: number | null = null;
  try {
    const state = requireNoLoss(await withRetries(context, () => context.broker.state(stream)));
    const check = checkerOf(stream);
    let bytes = 0;
    for await (const stored of readRange(
      context,
      stream,
      firstToRead(stream, state, depth),
      state.last,
    )) {
      position = stored.position;
      check(stored.data);
      if ((bytes += stored.data.length) < PACE_BYTES) continue;
      bytes = 0;
      await sleep(context.clock, depth.restMs);
    }
    return undefined;
  } catch (error) {
    // What a trim has taken meanwhile needs no check.
    if (error instanceof TrimmedError) return inspectStream(context, stream, depth);
    if (error instanceof DamagedError) return error.damageIn(stream, position);
    if (!(error instanceof BrokerError && error.isMissing)) throw error;
    return { stream, position: null, message: `damaged: ${stream} has vanished` };
  }
}

/** The names of the snapshots and checkpoints that are listed, and are not whole. */
export async function damagedObjects(context: Context): Promise<string[]> {
  const { objects } = context.broker;
  const list = (): Promise<string[]> => withRetries(context, () => objects.list());
  const damaged: string[] = [];
  for (const name of await list()) {
    const data = await withRetries(context, () => objects.get(name));
    if (data === undefined || !isSnapshotWhole(data)) damaged.push(name);
  }
  const left = damaged.length > 0 ? await list() : [];
  return damaged.filter((name) => left.includes(name));
}

export function damageOfObject(name: string): Damage {
  return {
    stream: OBJECTS,
    position: null,
    message: `damaged: ${OBJECTS} has ${name}, which is not whole`,
  };
}

/** Every stream that holds something which can't simply be worked out again. */
export async function storedStreams(
  context: Context & { broker: ServiceBroker },
  partitions: number,
): Promise<string[]> {
  const journals = await withRetries(context, () => context.broker.streamsUnder(FIX_STREAM_PREFIX));
  return [MANIFEST_STREAM, ...dataStreams(partitions), ...recordStreams(partitions), ...journals];
}

/** Reads all that the venue has stored. */
export async function inspectStore(
  context: Context & { broker: ServiceBroker },
  partitions: number,
  depth: Depth,
): Promise<Damage[]> {
  const found: Damage[] = [];
  for (const stream of await storedStreams(context, partitions)) {
    const damage = await inspectStream(context, stream, depth);
    if (damage) found.push(damage);
  }
  return [...found, ...(await damagedObjects(context)).map(damageOfObject)];
}
