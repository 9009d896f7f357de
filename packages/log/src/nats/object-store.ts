import { setTimeout as sleep } from 'node:timers/promises';
import type { JetStreamManager, NatsConnection, ObjectStore as Bucket } from 'nats';
import { MAX_READ_COUNT, type ObjectStore, type Stored } from '../broker.js';
import { asBrokerCall } from './errors.js';

export const SNAPSHOTS = 'snapshots';

export const streamOfBucket = (bucket: string): string => `OBJ_${bucket}`;

const TIMEOUT_MS = 20_000;
/** Any replica may answer a read, and one may lag or be damaged. */
const READ_TRIES = 5;

const CHUNK_BYTES = 128 * 1024;
const MS_PER_CHUNK = 50;

/** Gives up to `count` messages of the objects' stream. */
export type DirectGet = (request: object, count: number) => Promise<Stored[]>;

interface Info {
  nuid: string;
  chunks: number;
  size: number;
}

/** The client hashes in JavaScript, so a large object at once would hold up the process's orders. */
function inChunks(data: Uint8Array): ReadableStream<Uint8Array> {
  let at = 0;
  return new ReadableStream({
    async pull(controller) {
      if (at >= data.length) return controller.close();
      if (at > 0) await sleep(1);
      controller.enqueue(data.subarray(at, (at += CHUNK_BYTES)));
    },
  });
}

/** The client writes objects. Its way of reading them would wait for ever for a chunk that is damaged. */
export class NatsObjectStore implements ObjectStore {
  private bucket: Bucket | undefined;

  constructor(
    private readonly name: string,
    private readonly connection: NatsConnection,
    private readonly manager: JetStreamManager,
    private readonly directGet: DirectGet,
  ) {}

  async put(name: string, data: Uint8Array): Promise<void> {
    const timeoutMs = TIMEOUT_MS + (MS_PER_CHUNK * data.length) / CHUNK_BYTES;
    await this.call(async () => {
      this.bucket ??= await this.connection.jetstream().views.os(this.name);
      await this.bucket.put({ name }, inChunks(data));
    }, timeoutMs);
  }

  async get(name: string): Promise<Uint8Array | undefined> {
    const info = await this.infoOf(name);
    if (info === undefined) return undefined;
    const request = { next_by_subj: this.chunkSubject(info.nuid), max_bytes: 1024 * 1024 };
    for (let tries = 0; tries < READ_TRIES; tries++) {
      const chunks: Stored[] = [];
      for (let batch; (batch = Math.min(info.chunks - chunks.length, MAX_READ_COUNT)) > 0;) {
        const seq = (chunks.at(-1)?.position ?? 0) + 1;
        const some = await this.directGet({ ...request, seq, batch }, batch);
        if (some.length === 0) break;
        chunks.push(...some);
      }
      if (chunks.length === info.chunks) return Buffer.concat(chunks.map(({ data }) => data));
    }
    return undefined;
  }

  /** Each object has a subject that spells its name, which spares a consumer. */
  async list(): Promise<string[]> {
    return (await this.subjects('M')).map((last) => Buffer.from(last, 'base64url').toString());
  }

  /** Purges the object: the client's own delete leaves a marker, and those would pile up. */
  async delete(name: string): Promise<void> {
    const info = await this.infoOf(name);
    await this.purge(this.infoSubject(name));
    if (info !== undefined) await this.purge(this.chunkSubject(info.nuid));
  }

  /** Frees the chunks of writes and deletions that were cut off before this time. Gives their number. */
  async sweep(beforeMs: number): Promise<number> {
    const orphans = new Set(await this.subjects('C'));
    const names = await this.list();
    if (orphans.size === 0) return 0;
    for (const name of names) {
      const info = await this.infoOf(name);
      // Its chunks can't be told from those of no object.
      if (info === undefined) return 0;
      orphans.delete(info.nuid);
    }
    let freed = 0;
    for (const subject of [...orphans].map((nuid) => this.chunkSubject(nuid))) {
      const [last] = await this.directGet({ last_by_subj: subject }, 1);
      if (last !== undefined && last.timeMs >= beforeMs) continue;
      await this.purge(subject);
      freed++;
    }
    return freed;
  }

  private chunkSubject(nuid: string): string {
    return `$O.${this.name}.C.${nuid}`;
  }

  private infoSubject(name: string): string {
    const encoded = Buffer.from(name).toString('base64').replace(/\+/g, '-').replace(/\//g, '_');
    return `$O.${this.name}.M.${encoded}`;
  }

  private async infoOf(name: string): Promise<Info | undefined> {
    for (let tries = 0; tries < READ_TRIES; tries++) {
      const [stored] = await this.directGet({ last_by_subj: this.infoSubject(name) }, 1);
      if (stored !== undefined) return JSON.parse(Buffer.from(stored.data).toString()) as Info;
    }
    return undefined;
  }

  private async purge(filter: string): Promise<void> {
    await this.call(() => this.manager.streams.purge(streamOfBucket(this.name), { filter }));
  }

  /** The last parts of the subjects of all chunks, or of all objects' descriptions. */
  private async subjects(kind: 'C' | 'M'): Promise<string[]> {
    const options = { subjects_filter: `$O.${this.name}.${kind}.>` };
    const { state } = await this.call(() =>
      this.manager.streams.info(streamOfBucket(this.name), options),
    );
    return Object.keys(state.subjects ?? {}).map((subject) => subject.split('.').at(-1)!);
  }

  private call<T>(task: () => Promise<T>, timeoutMs = TIMEOUT_MS): Promise<T> {
    let timer: NodeJS.Timeout | undefined;
    const timeout = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error('the object store timed out')), timeoutMs).unref();
    });
    return asBrokerCall(() => Promise.race([task(), timeout])).finally(() => clearTimeout(timer));
  }
}
