import {
  DiscardPolicy,
  Events,
  StorageType,
  type JetStreamManager,
  type Msg,
  type NatsConnection,
  type StreamInfo,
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
import type { Bus } from './bus.js';
import { asBrokerCall, errorCodeOf, STREAM_NOT_FOUND, toBrokerError } from './errors.js';
import { headerOf, statusOf } from './inbound.js';
import { BUCKET, NatsObjectStore } from './object-store.js';
import { BrokerRequests } from './requests.js';
import { formatStamp, parseStamp } from './stamp.js';
import { TrimHold } from './trim-hold.js';

const END_OF_BATCH = '204';
const NO_MESSAGE = '404';
/** The header in which a message from a backup carries the time that it was first stored at. */
const FIRST_TIME = 'Parkett-Time';

export interface StreamSettings {
  replicas: number;
  maxBytes: number;
  /** The position of a new stream's first message. */
  first?: number;
}

interface Reply {
  error?: { err_code: number; description: string };
}

export const nameOf = (stream: string): string => stream.replaceAll('.', '-');

/** Republished and directly read messages carry the same two headers. */
function toStored(data: Buffer, headers: string): Stored {
  const stamp = headerOf(headers, FIRST_TIME) || headerOf(headers, 'Nats-Time-Stamp');
  const { timeMs, nanos } = parseStamp(stamp);
  return { position: Number(headerOf(headers, 'Nats-Sequence')), timeMs, nanos, data };
}

function unavailable(status: string): BrokerError {
  return new BrokerError('unavailable', `the broker answered ${status}`);
}

function readReply<T>(stream: string, data: Buffer, headers: string): T {
  if (statusOf(headers)) {
    throw unavailable(statusOf(headers));
  }
  const reply = JSON.parse(data.toString()) as T & Reply;
  if (reply.error !== undefined) {
    throw toBrokerError(reply.error.err_code, `${stream}: ${reply.error.description}`);
  }
  return reply;
}

export class NatsBroker implements Broker {
  readonly objects: ObjectStore;
  readonly trimHold: TrimHold;
  private readonly requests: BrokerRequests;
  private readonly connection: NatsConnection;

  constructor(
    private readonly bus: Bus,
    readonly manager: JetStreamManager,
  ) {
    this.connection = bus.connection;
    this.requests = new BrokerRequests(bus);
    this.objects = new NatsObjectStore(bus.connection, manager);
    this.trimHold = new TrimHold(this);
    void this.watchConnection();
  }

  get clustered(): boolean {
    return this.connection.info?.cluster !== undefined;
  }

  /** `time` is for restoring a backup, and goes with `expectedLast`. */
  append(stream: string, data: Uint8Array, expectedLast?: number, time?: Time): Promise<number> {
    const conditions =
      (expectedLast === undefined ? '' : `Nats-Expected-Last-Sequence: ${expectedLast}\r\n`) +
      (time === undefined ? '' : `${FIRST_TIME}: ${formatStamp(time)}\r\n`);
    const onReply = (reply: Buffer, headers: string): number =>
      readReply<{ seq: number }>(stream, reply, headers).seq;
    return this.requests.send(stream, data, conditions, onReply);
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

  state(stream: string): Promise<StreamState> {
    return this.requests.send(`$JS.API.STREAM.INFO.${nameOf(stream)}`, '', '', (data, headers) => {
      const { state, config, cluster } = readReply<StreamInfo>(stream, data, headers);
      if (config.num_replicas > 1 && !cluster?.leader) {
        throw new BrokerError('unavailable', `${stream} has no leader`);
      }
      const { first_seq: first, last_seq: last, bytes } = state;
      return { first, last, bytes, maxBytes: config.max_bytes };
    });
  }

  tail(stream: string, onStored: (stored: Stored) => void): () => void {
    return this.bus.subscribe(`live.${stream}`, (data, headers) =>
      onStored(toStored(data, headers)),
    );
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
    this.bus.publish(subject, data);
  }

  subscribe(subject: string, onData: (data: Uint8Array) => void): () => void {
    return this.bus.subscribe(subject, onData);
  }

  listen(subject: string, onMessage: (message: unknown) => void): () => void {
    return this.bus.subscribe(subject, (data) => onMessage(JSON.parse(data.toString())));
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
        // This throws if the answer is above the broker's payload limit.
        this.broadcast(message.reply!, { answer: await answer(message.json<Q>()) });
      } catch (error) {
        this.broadcast(message.reply!, { failure: messageOf(error) });
      }
    };
    const subscription = this.connection.subscribe(subject, {
      queue: subject,
      callback: (error, message) => void (error === null && message.reply && respond(message)),
    });
    return () => subscription.unsubscribe();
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

  /** Takes one watcher, which is called after each read from the socket. */
  watchReads(watcher: () => void): void {
    this.bus.onRead = watcher;
  }

  async close(): Promise<void> {
    this.bus.flush();
    const flushed = this.connection.flush().catch(() => {});
    await Promise.race([flushed, new Promise((resolve) => setTimeout(resolve, 500).unref())]);
    await this.connection.close();
    this.requests.failAll('the connection is closed');
  }

  private directGet(stream: string, request: object, count: number): Promise<Stored[]> {
    const subject = `$JS.API.DIRECT.GET.${nameOf(stream)}`;
    const found: Stored[] = [];
    return this.requests.send(subject, JSON.stringify(request), '', (data, headers) => {
      const status = statusOf(headers);
      if (status.startsWith(END_OF_BATCH) || status.startsWith(NO_MESSAGE)) {
        return found;
      }
      if (status) {
        throw unavailable(status);
      }
      return found.push(toStored(data, headers)) === count ? found : undefined;
    });
  }

  private async watchConnection(): Promise<void> {
    for await (const status of this.connection.status()) {
      if (status.type === Events.Disconnect || status.type === Events.Reconnect) {
        this.requests.failAll('the connection to the broker was lost');
      }
    }
  }
}
