import { createHash } from 'node:crypto';
import { headers, nuid, type JetStreamManager, type NatsConnection } from 'nats';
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

function infoIn({ data }: Stored): Info {
  return JSON.parse(Buffer.from(data).toString()) as Info;
}

function paddedBase64Url(bytes: Buffer): string {
  return bytes.toString('base64').replaceAll('+', '-').replaceAll('/', '_');
}

/**
 * Objects in the layout of NATS's object store. The client's own would hash in JavaScript, which takes
 * longer than making the snapshot, and would wait for ever for a chunk that is damaged.
 */
export class NatsObjectStore implements ObjectStore {
  constructor(
    private readonly name: string,
    private readonly connection: NatsConnection,
    private readonly manager: JetStreamManager,
    private readonly directGet: DirectGet,
  ) {}

  async put(name: string, data: Uint8Array): Promise<void> {
    const timeoutMs = TIMEOUT_MS + (MS_PER_CHUNK * data.length) / CHUNK_BYTES;
    const [old] = await this.directGet({ last_by_subj: this.infoSubject(name) }, 1);
    await this.call(() => this.write(name, data), timeoutMs);
    if (old) await this.purge(this.chunkSubject(infoIn(old).nuid));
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

  /** One chunk at a time, so that orders' writes get their turns. `sweep` frees those of a write that fails. */
  private async write(name: string, data: Uint8Array): Promise<void> {
    const stream = this.connection.jetstream({ timeout: TIMEOUT_MS });
    const id = nuid.next();
    const hash = createHash('sha256');
    let chunks = 0;
    for (let at = 0; at < data.length; at += CHUNK_BYTES, chunks++) {
      const chunk = data.subarray(at, at + CHUNK_BYTES);
      hash.update(chunk);
      await stream.publish(this.chunkSubject(id), chunk);
    }
    const info = {
      bucket: this.name,
      name,
      nuid: id,
      size: data.length,
      chunks,
      options: { max_chunk_size: CHUNK_BYTES },
      mtime: new Date().toISOString(),
      digest: `SHA-256=${paddedBase64Url(hash.digest())}`,
      deleted: false,
    };
    const rollup = headers();
    rollup.set('Nats-Rollup', 'sub');
    await stream.publish(this.infoSubject(name), JSON.stringify(info), { headers: rollup });
  }

  private chunkSubject(nuid: string): string {
    return `$O.${this.name}.C.${nuid}`;
  }

  private infoSubject(name: string): string {
    return `$O.${this.name}.M.${paddedBase64Url(Buffer.from(name))}`;
  }

  private async infoOf(name: string): Promise<Info | undefined> {
    for (let tries = 0; tries < READ_TRIES; tries++) {
      const [stored] = await this.directGet({ last_by_subj: this.infoSubject(name) }, 1);
      if (stored !== undefined) return infoIn(stored);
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
