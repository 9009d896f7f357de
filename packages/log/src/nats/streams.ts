import { setTimeout as sleep } from 'node:timers/promises';
import { DiscardPolicy, StorageType, type JetStreamManager, type StreamInfo } from 'nats';
import { BrokerError } from '../broker.js';
import type { Damage } from '../format.js';
import { asBrokerCall, errorCodeOf, MESSAGE_NOT_FOUND, STREAM_NOT_FOUND } from './errors.js';
import { SNAPSHOTS, streamOfBucket } from './object-store.js';

/** The key in a stream's metadata under which a loss is noted. */
const LOSS = 'parkett.loss';
const READS_AT_ONCE = 100;
const MAX_STEP_DOWNS = 12;
const MAX_WAIT_MS = 120_000;

export interface StreamSettings {
  replicas: number;
  maxBytes: number;
  /** The position of a new stream's first message. */
  first?: number;
  /** For a new stream that takes the place of one that has vanished. */
  loss?: Damage;
}

export const nameOf = (stream: string): string => stream.replaceAll('.', '-');

export function lossOf({ config }: StreamInfo): Damage | undefined {
  const noted = config.metadata?.[LOSS];
  return noted ? (JSON.parse(noted) as Damage) : undefined;
}

export interface StreamPlacement {
  name: string;
  leader: string | undefined;
  followers: { name: string; current: boolean }[];
}

/** Makes, changes and removes the broker's streams. */
export class Streams {
  constructor(readonly manager: JetStreamManager) {}

  /** Creates the stream, or gives an existing one a new size. */
  ensureStream(stream: string, { replicas, maxBytes, first, loss }: StreamSettings): Promise<void> {
    const name = nameOf(stream);
    return asBrokerCall(async () => {
      const existing = await this.manager.streams.info(name).catch((error: unknown) => {
        if (errorCodeOf(error) !== STREAM_NOT_FOUND) {
          throw error;
        }
      });
      if (!existing) {
        await this.manager.streams.add({
          name,
          subjects: [stream],
          storage: StorageType.File,
          num_replicas: replicas,
          // The default would drop the oldest entries in silence.
          discard: DiscardPolicy.New,
          max_bytes: maxBytes,
          first_seq: first ?? 0,
          allow_direct: true,
          deny_delete: true,
          republish: { src: stream, dest: `live.${stream}` },
          ...(loss && { metadata: { [LOSS]: JSON.stringify(loss) } }),
        });
      } else if (existing.config.max_bytes < maxBytes) {
        // Never smaller: the broker would drop the oldest entries to fit.
        await this.manager.streams.update(name, { max_bytes: maxBytes });
      }
    });
  }

  /** Made by hand: the client's own way sends a `replicas` field that strict servers refuse. */
  async ensureObjectStore(replicas: number, bucket: string = SNAPSHOTS): Promise<void> {
    if ((await this.existing([streamOfBucket(bucket)])).length === 0) {
      await asBrokerCall(() =>
        this.manager.streams.add({
          name: streamOfBucket(bucket),
          subjects: [`$O.${bucket}.C.>`, `$O.${bucket}.M.>`],
          storage: StorageType.File,
          num_replicas: replicas,
          discard: DiscardPolicy.New,
          allow_direct: true,
          allow_rollup_hdrs: true,
        }),
      );
    }
  }

  /** Those of the streams that the broker has. */
  async existing(streams: string[]): Promise<string[]> {
    const names = new Set<string>();
    await asBrokerCall(async () => {
      for await (const name of this.manager.streams.names()) {
        names.add(name);
      }
    });
    return streams.filter((stream) => names.has(nameOf(stream)));
  }

  /** The streams whose names start with a prefix that ends in a dot. No name may hold a hyphen. */
  streamsUnder(prefix: string): Promise<string[]> {
    return asBrokerCall(async () => {
      const streams: string[] = [];
      for await (const name of this.manager.streams.names(`${prefix}>`)) {
        streams.push(name.replaceAll('-', '.'));
      }
      return streams;
    });
  }

  /** Only for a stream that holds less than that: the broker drops the oldest messages to fit. */
  async shrinkStream(stream: string, maxBytes: number): Promise<void> {
    await asBrokerCall(() => this.manager.streams.update(nameOf(stream), { max_bytes: maxBytes }));
  }

  async createdMs(stream: string): Promise<number> {
    return Date.parse(
      (await asBrokerCall(() => this.manager.streams.info(nameOf(stream)))).created,
    );
  }

  async deleteStream(stream: string): Promise<void> {
    await asBrokerCall(() => this.manager.streams.delete(nameOf(stream)));
  }

  /** The nodes that hold each stream, by the broker's own names. */
  async placement(): Promise<StreamPlacement[]> {
    return asBrokerCall(async () => {
      const all: StreamPlacement[] = [];
      for await (const {
        config,
        cluster: { leader, replicas = [] } = {},
      } of this.manager.streams.list())
        all.push({
          name: config.name,
          leader,
          followers: replicas.map(({ name, current }) => ({ name, current })),
        });
      return all;
    });
  }

  /** The broker gives a lost message's position out again, so the loss is noted where it stays known. */
  async noteLoss(stream: string, loss: Damage | undefined): Promise<void> {
    const metadata = { [LOSS]: loss ? JSON.stringify(loss) : '' };
    await asBrokerCall(() => this.manager.streams.update(nameOf(stream), { metadata }));
  }

  /**
   * Has the broker copy a replicated stream afresh from a replica that is whole, which it never does by
   * itself. Nothing may write to the stream meanwhile. False if no one replica is whole.
   */
  protected copyFromWholeReplica(
    stream: string,
    stepDown: () => Promise<unknown>,
  ): Promise<boolean> {
    const name = nameOf(stream);
    return asBrokerCall(async () => {
      for (let tries = 0; tries < MAX_STEP_DOWNS; tries++) {
        const { cluster, config, state } = await this.settled(name);
        const isWhole = await this.isLeaderWhole(name, state.first_seq, state.last_seq);
        if (isWhole && (await this.settled(name)).cluster?.leader === cluster?.leader) {
          // The leader's copy is the one that stays.
          for (const replicas of [1, config.num_replicas]) {
            await this.manager.streams.update(name, { num_replicas: replicas });
            await this.settled(name);
          }
          return true;
        }
        await stepDown();
      }
      return false;
    });
  }

  private async isLeaderWhole(name: string, first: number, last: number): Promise<boolean> {
    const has = (seq: number): Promise<boolean> =>
      this.manager.streams.getMessage(name, { seq }).then(
        () => true,
        (error: unknown) =>
          errorCodeOf(error) === MESSAGE_NOT_FOUND ? false : Promise.reject(error),
      );
    for (let from = Math.max(first, 1); from <= last; from += READS_AT_ONCE) {
      const length = Math.min(READS_AT_ONCE, last - from + 1);
      const found = await Promise.all(Array.from({ length }, (_, index) => has(from + index)));
      if (found.includes(false)) return false;
    }
    return true;
  }

  /** Waits until the stream has a leader, and all its other replicas are up to date. */
  private async settled(name: string): Promise<StreamInfo> {
    for (const deadlineMs = Date.now() + MAX_WAIT_MS; Date.now() < deadlineMs; await sleep(100)) {
      const info = await this.manager.streams.info(name).catch(() => undefined);
      const others = info?.cluster?.replicas ?? [];
      const isCurrent = others.every(({ current, lag }) => current && !lag);
      if (info?.cluster?.leader && isCurrent && others.length + 1 === info.config.num_replicas)
        return info;
    }
    throw new BrokerError('unavailable', `the replicas of ${name} are not all up to date`);
  }
}
