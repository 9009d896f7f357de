import {
  DiscardPolicy,
  Events,
  headers,
  StorageType,
  type JetStreamManager,
  type Msg,
  type NatsConnection,
} from 'nats';
import {
  BrokerError,
  MAX_READ_BYTES,
  MAX_READ_COUNT,
  type Broker,
  type ObjectStore,
  type Stored,
  type StreamState,
  type Time,
} from '../broker.js';
import { messageOf } from '../context.js';
import { asBrokerCall, errorCodeOf, STREAM_NOT_FOUND, toBrokerError } from './errors.js';
import { BUCKET, NatsObjectStore } from './object-store.js';
import { Requests } from './requests.js';
import { formatStamp, parseStamp } from './stamp.js';
import { TrimHold } from './trim-hold.js';

const END_OF_BATCH = 204;
const NO_MESSAGE = 404;
/** The header in which a message from a backup carries the time that it was first stored at. */
const FIRST_TIME = 'Parkett-Time';

export interface StreamSettings {
  replicas: number;
  maxBytes: number;
  /** The position of a new stream's first message. */
  first?: number;
}

interface AppendReply {
  seq: number;
  error?: { err_code: number; description: string };
}

export const nameOf = (stream: string): string => stream.replaceAll('.', '-');

/** Republished and directly read messages carry the same two headers. */
function toStored(message: Msg): Stored {
  const stamp = message.headers!.get(FIRST_TIME) || message.headers!.get('Nats-Time-Stamp');
  const { timeMs, nanos } = parseStamp(stamp);
  const position = Number(message.headers!.get('Nats-Sequence'));
  return { position, timeMs, nanos, data: message.data };
}

function unavailable(reply: Msg): BrokerError {
  return new BrokerError('unavailable', `the broker answered ${reply.headers?.status}`);
}

export class NatsBroker implements Broker {
  readonly objects: ObjectStore;
  readonly trimHold: TrimHold;
  private readonly requests: Requests;

  constructor(
    private readonly connection: NatsConnection,
    readonly manager: JetStreamManager,
  ) {
    this.requests = new Requests(connection);
    this.objects = new NatsObjectStore(connection, manager);
    this.trimHold = new TrimHold(this);
    void this.watchConnection();
  }

  get clustered(): boolean {
    return this.connection.info?.cluster !== undefined;
  }

  /** `time` is for restoring a backup, and goes with `expectedLast`. */
  append(stream: string, data: Uint8Array, expectedLast?: number, time?: Time): Promise<number> {
    const conditions = expectedLast === undefined ? undefined : headers();
    conditions?.set('Nats-Expected-Last-Sequence', String(expectedLast));
    if (time !== undefined) {
      conditions?.set(FIRST_TIME, formatStamp(time));
    }
    return this.requests.send(stream, data, conditions, (reply) => {
      if (reply.headers?.code) {
        throw unavailable(reply);
      }
      const { seq, error } = reply.json<AppendReply>();
      if (error !== undefined) {
        throw toBrokerError(error.err_code, `${stream}: ${error.description}`);
      }
      return seq;
    });
  }

  read(stream: string, from: number, maxCount = MAX_READ_COUNT): Promise<Stored[]> {
    const batch = Math.min(maxCount, MAX_READ_COUNT);
    return this.directGet(
      stream,
      { seq: from, batch, max_bytes: MAX_READ_BYTES, next_by_subj: stream },
      batch,
    );
  }

  async last(stream: string): Promise<Stored | undefined> {
    return (await this.directGet(stream, { last_by_subj: stream }, 1))[0];
  }

  async state(stream: string): Promise<StreamState> {
    const { state, config, cluster } = await asBrokerCall(() =>
      this.manager.streams.info(nameOf(stream)),
    );
    if (config.num_replicas > 1 && !cluster?.leader) {
      throw new BrokerError('unavailable', `${stream} has no leader`);
    }
    const { first_seq: first, last_seq: last, bytes } = state;
    return { first, last, bytes, maxBytes: config.max_bytes };
  }

  tail(stream: string, onStored: (stored: Stored) => void): () => void {
    return this.receive(`live.${stream}`, (message) => onStored(toStored(message)));
  }

  async trim(stream: string, before: number): Promise<void> {
    // To the broker, a purge below 0 or 1 would mean the whole stream.
    if (before > 1) {
      await asBrokerCall(() => this.manager.streams.purge(nameOf(stream), { seq: before }));
    }
  }

  broadcast(subject: string, message: unknown): void {
    this.publish(subject, JSON.stringify(message));
  }

  publish(subject: string, data: Uint8Array | string): void {
    if (!this.connection.isClosed()) {
      this.connection.publish(subject, data);
    }
  }

  subscribe(subject: string, onData: (data: Uint8Array) => void): () => void {
    return this.receive(subject, (message) => onData(message.data));
  }

  listen(subject: string, onMessage: (message: unknown) => void): () => void {
    return this.receive(subject, (message) => onMessage(message.json()));
  }

  /** Asks one of the processes that `serve` this subject. */
  async ask<T>(subject: string, question: unknown, timeoutMs: number): Promise<T> {
    const reply = await asBrokerCall(() =>
      this.connection.request(subject, JSON.stringify(question), { timeout: timeoutMs }),
    );
    const { answer, failure } = reply.json<{ answer: T; failure?: string }>();
    if (failure !== undefined) {
      throw new Error(failure);
    }
    return answer;
  }

  serve<Q>(subject: string, answer: (question: Q) => Promise<unknown>): () => void {
    const respond = async (message: Msg): Promise<void> => {
      try {
        // The client throws if the answer is above the broker's payload limit.
        this.broadcast(message.reply!, { answer: await answer(message.json<Q>()) });
      } catch (error) {
        this.broadcast(message.reply!, { failure: messageOf(error) });
      }
    };
    return this.receive(subject, (message) => void respond(message), subject);
  }

  /** Creates the stream, or gives an existing one a new size. */
  ensureStream(stream: string, { replicas, maxBytes, first }: StreamSettings): Promise<void> {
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
        });
      } else if (existing.config.max_bytes < maxBytes) {
        // Never smaller: the broker would drop the oldest entries to fit.
        await this.manager.streams.update(name, { max_bytes: maxBytes });
      }
    });
  }

  /** Made by hand: the client's own way sends a `replicas` field that strict servers refuse. */
  async ensureObjectStore(replicas: number): Promise<void> {
    if ((await this.existing([`OBJ_${BUCKET}`])).length === 0) {
      await asBrokerCall(() =>
        this.manager.streams.add({
          name: `OBJ_${BUCKET}`,
          subjects: [`$O.${BUCKET}.C.>`, `$O.${BUCKET}.M.>`],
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

  async close(): Promise<void> {
    const flushed = this.connection.flush().catch(() => {});
    await Promise.race([flushed, new Promise((resolve) => setTimeout(resolve, 500).unref())]);
    await this.connection.close();
    this.requests.failAll('the connection is closed');
  }

  private directGet(stream: string, request: object, count: number): Promise<Stored[]> {
    const subject = `$JS.API.DIRECT.GET.${nameOf(stream)}`;
    const found: Stored[] = [];
    return this.requests.send(subject, JSON.stringify(request), undefined, (reply) => {
      const code = reply.headers?.code;
      if (code === END_OF_BATCH || code === NO_MESSAGE) {
        return found;
      }
      if (code) {
        throw unavailable(reply);
      }
      return found.push(toStored(reply)) === count ? found : undefined;
    });
  }

  private receive(subject: string, onMessage: (message: Msg) => void, queue?: string): () => void {
    const subscription = this.connection.subscribe(subject, {
      queue,
      callback: (error, message) => {
        try {
          if (error === null) onMessage(message);
        } catch (fault) {
          // A throw would end the client's reading, and leave the process deaf until it reconnects.
          process.emitWarning(`a message on ${subject} could not be used: ${messageOf(fault)}`);
        }
      },
    });
    return () => subscription.unsubscribe();
  }

  private async watchConnection(): Promise<void> {
    for await (const status of this.connection.status()) {
      if (status.type === Events.Disconnect || status.type === Events.Reconnect) {
        this.requests.failAll('the connection to the broker was lost');
      }
    }
  }
}
