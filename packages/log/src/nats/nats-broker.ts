import { setTimeout as sleep } from 'node:timers/promises';
import {
  Events,
  type JetStreamManager,
  type Msg,
  type NatsConnection,
  type StreamInfo,
} from 'nats';
import {
  BrokerError,
  MAX_READ_BYTES,
  MAX_READ_COUNT,
  type ServiceBroker,
  type Stored,
  type StreamState,
  type Time,
} from '../broker.js';
import { messageOf } from '../context.js';
import { DamagedError, type Damage } from '../format.js';
import type { Bus } from './bus.js';
import { compress, decompress, ENCODING_HEADER, LZ4 } from './compression.js';
import { asBrokerCall, toBrokerError } from './errors.js';
import { headerOf, statusOf } from './inbound.js';
import { NatsObjectStore, SNAPSHOTS, streamOfBucket } from './object-store.js';
import { BrokerRequests } from './requests.js';
import { formatStamp, parseStamp } from './stamp.js';
import { lossOf, nameOf, Streams } from './streams.js';
import { TrimHold } from './trim-hold.js';

const END_OF_BATCH = '204';
const NO_MESSAGE = '404';
/** So many reads all miss the one good replica of three less than once in a million times. */
const READS_FOR_ALL_REPLICAS = 40;
const LAG_MS = 25;
const ELECTED = '$JS.EVENT.ADVISORY.STREAM.LEADER_ELECTED.';
/** The header in which a message from a backup carries the time that it was first stored at. */
const FIRST_TIME = 'Parkett-Time';

interface Reply {
  error?: { err_code: number; description: string };
}

/** Republished and directly read messages carry the same two headers. */
function toStored(data: Buffer, headers: string): Stored {
  const stamp = headerOf(headers, FIRST_TIME) || headerOf(headers, 'Nats-Time-Stamp');
  const { timeMs, nanos } = parseStamp(stamp);
  const position = Number(headerOf(headers, 'Nats-Sequence'));
  const isCompressed = headerOf(headers, ENCODING_HEADER) === LZ4;
  return { position, timeMs, nanos, data: isCompressed ? decompress(data) : data };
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

export class NatsBroker extends Streams implements ServiceBroker {
  readonly patchy = new Map<string, Damage>();
  /** Told of each append that the broker has confirmed. */
  onAppended: ((stream: string, position: number) => void) | undefined;
  readonly objects: NatsObjectStore;
  readonly trimHold: TrimHold;
  private readonly requests: BrokerRequests;
  private readonly connection: NatsConnection;

  constructor(
    private readonly bus: Bus,
    manager: JetStreamManager,
  ) {
    super(manager);
    this.connection = bus.connection;
    this.requests = new BrokerRequests(bus);
    this.objects = this.bucket(SNAPSHOTS);
    this.trimHold = new TrimHold(this);
    void this.watchConnection();
    this.onElection((name) => this.requests.doubt(name));
  }

  get clustered(): boolean {
    return this.connection.info?.cluster !== undefined;
  }

  bucket(name: string): NatsObjectStore {
    return new NatsObjectStore(name, this.connection, this.manager, (request, count) =>
      this.directGet(streamOfBucket(name), request, count),
    );
  }

  /** `time` is for restoring a backup. */
  append(stream: string, data: Uint8Array, expectedLast?: number, time?: Time): Promise<number> {
    const packed = compress(data);
    const lines =
      (packed === undefined ? '' : `${ENCODING_HEADER}: ${LZ4}\r\n`) +
      (expectedLast === undefined ? '' : `Nats-Expected-Last-Sequence: ${expectedLast}\r\n`) +
      (time === undefined ? '' : `${FIRST_TIME}: ${formatStamp(time)}\r\n`);
    const onReply = (reply: Buffer, headers: string): number => {
      const { seq } = readReply<{ seq: number }>(stream, reply, headers);
      this.onAppended?.(stream, seq);
      return seq;
    };
    return this.requests.send(stream, packed ?? data, lines, onReply);
  }

  /** The broker skips a message that it can't read, and says nothing. */
  async read(stream: string, from: number, maxCount = MAX_READ_COUNT): Promise<Stored[]> {
    const messages = await this.readRun(stream, from, maxCount);
    if (messages.length === 0 || messages[0]!.position === from) return messages;
    return (await this.recover(stream, from, true)) ?? messages;
  }

  /** Any replica may answer a read, so the others get their chance. Undefined outside the stream's bounds. */
  async recover(
    stream: string,
    position: number,
    wasSkipped = false,
  ): Promise<Stored[] | undefined> {
    const isWithin = ({ first, last }: StreamState): boolean =>
      first <= position && position <= last;
    const state = await this.state(stream);
    if (!isWithin(state) || position < 1) return undefined;
    const place = { stream, position };
    for (let tries = 0; tries < (state.replicas! > 1 ? READS_FOR_ALL_REPLICAS : 1); tries++) {
      const messages = await this.readRun(stream, position, 1);
      if (messages[0]?.position === position) {
        const cause = `has a replica that can't read position ${position}; the others can`;
        if (wasSkipped)
          this.patchy.set(stream, new DamagedError(stream, cause, place).damageIn(stream));
        return messages;
      }
      // A replica that lags has nothing at all from there on.
      if (messages.length === 0 && state.replicas! > 1) await sleep(LAG_MS);
    }
    if (!isWithin(await this.state(stream))) return undefined;
    throw new DamagedError(stream, `can't be read at position ${position}`, place);
  }

  async last(stream: string): Promise<Stored | undefined> {
    return (await this.directGet(stream, { last_by_subj: stream }, 1))[0];
  }

  state(stream: string): Promise<StreamState> {
    return this.requests.send(`$JS.API.STREAM.INFO.${nameOf(stream)}`, '', '', (data, headers) => {
      const info = readReply<StreamInfo>(stream, data, headers);
      const { state, config, cluster } = info;
      if (config.num_replicas > 1 && !cluster?.leader) {
        throw new BrokerError('unavailable', `${stream} has no leader`);
      }
      const { first_seq: first, last_seq: last, bytes, messages: count } = state;
      const { max_bytes: maxBytes, num_replicas: replicas } = config;
      return { first, last, bytes, maxBytes, count, replicas, loss: lossOf(info) };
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

  async mendReplicas(stream: string): Promise<boolean> {
    const isMended = await this.copyFromWholeReplica(stream, () => this.stepDown(nameOf(stream)));
    return isMended && this.patchy.delete(stream);
  }

  /** Has the stream's leader hand over to another replica. It takes the broker's own name for the stream. */
  async stepDown(name: string): Promise<void> {
    await this.requests.send(`$JS.API.STREAM.LEADER.STEPDOWN.${name}`, '', '', () => true);
  }

  /** Tells the broker's own name for each stream that gets a new leader. */
  onElection(listener: (name: string) => void): void {
    this.bus.subscribe(`${ELECTED}*`, (_data, _headers, subject) =>
      listener(subject.slice(ELECTED.length)),
    );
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

  /** Up to the first hole. */
  private async readRun(stream: string, from: number, maxCount: number): Promise<Stored[]> {
    const batch = Math.min(maxCount, MAX_READ_COUNT);
    const request = { seq: from, batch, max_bytes: MAX_READ_BYTES, next_by_subj: stream };
    const messages = await this.directGet(stream, request, batch);
    const hole = messages.findIndex(
      ({ position }, index) => position !== messages[0]!.position + index,
    );
    if (hole < 0) return messages;
    // The next read may go to another replica, so this is the moment to look into it.
    await this.recover(stream, messages[hole - 1]!.position + 1, true).catch(() => {});
    return messages.slice(0, hole);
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
      } else if (status.type === Events.Update) {
        this.requests.doubt();
      }
    }
  }
}
