import type { Damage } from './format.js';

export interface Time {
  timeMs: number;
  /** Within that millisecond, from 0 to 999,999. */
  nanos: number;
}

/** A message in a stream, with the broker's time. Positions count from 1 and have no holes. */
export interface Stored extends Time {
  position: number;
  data: Uint8Array;
}

export interface StreamState {
  first: number;
  last: number;
  bytes: number;
  maxBytes: number;
  /** The messages that the broker believes to have, which is fewer if it knows of holes. */
  count?: number;
  replicas?: number;
  /** What `noteLoss` has noted. */
  loss?: Damage | undefined;
}

/** After `unavailable`, nobody knows whether the write happened. */
export class BrokerError extends Error {
  constructor(
    readonly kind: 'conflict' | 'full' | 'unavailable',
    message: string,
    /** The broker says that there is no such stream. */
    readonly isMissing = false,
  ) {
    super(message);
  }
}

export interface ObjectStore {
  put(name: string, data: Uint8Array): Promise<void>;
  /** Undefined when the object is gone or the store finds it damaged. */
  get(name: string): Promise<Uint8Array | undefined>;
  list(): Promise<string[]>;
  delete(name: string): Promise<void>;
}

/** What this package needs of a broker. NATS provides it, and so does the simulator. */
export interface Broker {
  /** While it is held, logs and feeds are not to be trimmed, nor their snapshots deleted. */
  readonly trimHold?: { readonly held: boolean };
  /** Copies the data at once, and resolves with the position once the message is stored. */
  append(stream: string, data: Uint8Array, expectedLast?: number): Promise<number>;
  /** Some messages from `from` on, or from the first that is left. Empty at the stream's end. It
   * throws a `DamagedError` for a hole, so a first position above `from` is a trim. */
  read(stream: string, from: number, maxCount?: number): Promise<Stored[]>;
  /** After a read that found nothing at a position: throws if the stream should have it and can't give it. */
  recover?(stream: string, position: number): Promise<Stored[] | undefined>;
  /** Notes a loss with the stream, for every process and every later start. */
  noteLoss?(stream: string, loss: Damage | undefined): Promise<void>;
  /** May be stale on a replicated stream. */
  last(stream: string): Promise<Stored | undefined>;
  state(stream: string): Promise<StreamState>;
  /** Hands over messages as they are stored, and may lose some. Returns a way to stop. */
  tail(stream: string, onStored: (stored: Stored) => void): () => void;
  trim(stream: string, before: number): Promise<void>;
  readonly objects: ObjectStore;
  /** Sends to whoever listens now, this process included. Nothing is stored. */
  broadcast(subject: string, message: unknown): void;
  listen(subject: string, onMessage: (message: unknown) => void): () => void;
  /** Like `broadcast` and `listen`, for bytes. They are copied at once. */
  publish(subject: string, data: Uint8Array): void;
  subscribe(subject: string, onData: (data: Uint8Array) => void): () => void;
}

/** What the services need beside the logs. NATS provides it, and so does the test venue. */
export interface ServiceBroker extends Broker {
  /** The streams of which one replica has been found to lack a message that another has. */
  readonly patchy: ReadonlyMap<string, Damage>;
  /** `sweep` frees what interrupted writes have left before that time, and counts it. */
  readonly objects: ObjectStore & { sweep(beforeMs: number): Promise<number> };
  bucket(name: string): ObjectStore;
  ensureObjectStore(replicas: number, bucket?: string): Promise<void>;
  ensureStream(stream: string, settings: { replicas: number; maxBytes: number }): Promise<void>;
  streamsUnder(prefix: string): Promise<string[]>;
  deleteStream(stream: string): Promise<void>;
  /** Asks one of the processes that `serve` this subject. */
  ask<T>(subject: string, question: unknown, timeoutMs: number): Promise<T>;
  serve<Q>(subject: string, answer: (question: Q) => Promise<unknown>): () => void;
}

/** One read gives up to this much: little enough that applying it holds up no other log. */
export const MAX_READ_BYTES = 256 * 1024;
export const MAX_READ_COUNT = 1000;

/** Whether a read has most likely reached the stream's end, so that the next would bring little. */
export function isShortRead(messages: readonly Stored[]): boolean {
  const bytes = messages.reduce((sum, { data }) => sum + data.length, 0);
  return messages.length < MAX_READ_COUNT / 2 && bytes < MAX_READ_BYTES / 2;
}

export const inputStream = (log: string): string => `log.${log}`;
export const outputStream = (log: string): string => `events.${log}`;
/** What a machine tells the public is stored apart from its events, so its readers see no event. */
export const publicStream = (log: string): string => `feed.${log}`;
