import type { JetStreamManager, NatsConnection, ObjectStore as Bucket } from 'nats';
import type { ObjectStore } from '../broker.js';
import { messageOf } from '../context.js';
import { asBrokerCall } from './errors.js';

export const BUCKET = 'snapshots';

/** The client reads objects with an ordered consumer, which can stall after an election. */
const TIMEOUT_MS = 20_000;

export class NatsObjectStore implements ObjectStore {
  private bucket: Bucket | undefined;

  constructor(
    private readonly connection: NatsConnection,
    private readonly manager: JetStreamManager,
  ) {}

  async put(name: string, data: Uint8Array): Promise<void> {
    await this.call((bucket) => bucket.putBlob({ name }, data));
  }

  get(name: string): Promise<Uint8Array | undefined> {
    return this.call(async (bucket) => {
      const info = await bucket.info(name);
      if (info === null || info.deleted) {
        return undefined;
      }
      // With a chunk missing, the client would wait for it for ever.
      const subject = `$O.${BUCKET}.C.${info.nuid}`;
      if ((await this.subjects(subject))[subject] !== info.chunks) {
        return undefined;
      }
      try {
        return (await bucket.getBlob(name)) ?? undefined;
      } catch (error) {
        if (messageOf(error).includes('corrupt')) {
          return undefined;
        }
        throw error;
      }
    });
  }

  /** Each object has a subject that spells its name, which spares a consumer. */
  list(): Promise<string[]> {
    return this.call(async () =>
      Object.keys(await this.subjects(`$O.${BUCKET}.M.>`)).map((subject) =>
        Buffer.from(subject.split('.').at(-1)!, 'base64url').toString(),
      ),
    );
  }

  /** Purges the object: the client's own delete leaves a marker, and those would pile up. */
  delete(name: string): Promise<void> {
    return this.call(async (bucket) => {
      const info = await bucket.info(name);
      const encoded = Buffer.from(name).toString('base64').replace(/\+/g, '-').replace(/\//g, '_');
      if (info !== null) {
        for (const filter of [`$O.${BUCKET}.C.${info.nuid}`, `$O.${BUCKET}.M.${encoded}`]) {
          await this.manager.streams.purge(`OBJ_${BUCKET}`, { filter });
        }
      }
    });
  }

  private async subjects(filter: string): Promise<Record<string, number>> {
    const info = await this.manager.streams.info(`OBJ_${BUCKET}`, { subjects_filter: filter });
    return info.state.subjects ?? {};
  }

  private call<T>(task: (bucket: Bucket) => Promise<T>): Promise<T> {
    let timer: NodeJS.Timeout | undefined;
    const timeout = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error('the object store timed out')), TIMEOUT_MS).unref();
    });
    const run = async (): Promise<T> => {
      this.bucket ??= await this.connection.jetstream().views.os(BUCKET);
      return task(this.bucket);
    };
    return asBrokerCall(() => Promise.race([run(), timeout])).finally(() => clearTimeout(timer));
  }
}
