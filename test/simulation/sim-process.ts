import { BrokerError, type Broker, type Clock, type Context, type Stored } from '@parkett/log';
import type { Chance } from '../support/chance.js';
import type { MemoryStore } from './memory-store.js';
import type { World } from './world.js';

const TIMEOUT_MS = 1500;
const SILENT = { info() {}, warn() {}, error() {} };

export function withBitFlipped(data: Uint8Array, chance: Chance): Buffer {
  const damaged = Buffer.from(data);
  damaged[chance.between(0, data.length - 1)]! ^= 1;
  return damaged;
}

/** A process's clock and its unreliable way to the broker. It can be frozen or killed. */
export class SimProcess implements Broker, Clock {
  readonly context: Context = { broker: this, clock: this, logger: SILENT };
  readonly phaseMs: number;
  dead = false;
  /** It hears no announcements but its own, and is heard by nobody: the way to two leaders. */
  isolated = false;
  /** Called after each frame that it broadcasts. */
  afterPublish: (() => void) | undefined;
  private held: (() => void)[] | undefined;

  constructor(
    private readonly world: World,
    private readonly store: MemoryStore,
  ) {
    this.phaseMs = world.nowMs;
  }

  freeze(durationMs: number): void {
    if (this.held === undefined) {
      this.held = [];
      this.world.after(durationMs, () => {
        const held = this.held!;
        this.held = undefined;
        held.forEach((task) => this.after(0, task));
      });
    }
  }

  nowMs(): number {
    return this.world.nowMs;
  }

  after(delayMs: number, task: () => void): () => void {
    let cancelled = false;
    const run = () => (cancelled || this.dead ? undefined : task());
    this.world.after(delayMs, () => (this.held ? this.held.push(run) : run()));
    return () => (cancelled = true);
  }

  append(stream: string, data: Uint8Array, expectedLast?: number): Promise<number> {
    const copy = Buffer.from(data);
    return this.call(() => this.store.stream(stream).append(copy, expectedLast));
  }

  read(stream: string, from: number, maxCount = 1000): Promise<Stored[]> {
    const count = Math.min(maxCount, this.world.chance.between(1, 40));
    return this.call(() => {
      const visible = this.store.stream(stream).visible();
      return visible.filter(({ position }) => position >= from).slice(0, count);
    });
  }

  last(stream: string): Promise<Stored | undefined> {
    return this.call(() => this.store.stream(stream).visible().at(-1));
  }

  state(stream: string) {
    return this.call(() => {
      const { first, all } = this.store.stream(stream);
      return { first, last: all.length, bytes: 0, maxBytes: 1e9 };
    });
  }

  trim(name: string, before: number): Promise<void> {
    return this.call(() => {
      const stream = this.store.stream(name);
      stream.first = Math.max(stream.first, before);
    });
  }

  tail(stream: string, onStored: (stored: Stored) => void): () => void {
    const { tails } = this.store.stream(stream);
    const tail = (stored: Stored) => {
      if (!this.dead && !this.world.mishap(30)) {
        this.after(this.delay(), () => tails.has(tail) && onStored(stored));
      }
    };
    tails.add(tail);
    return () => tails.delete(tail);
  }

  readonly objects = {
    put: (name: string, data: Uint8Array) =>
      this.call(() => void this.store.objects.set(name, data)),
    get: (name: string) => this.call(() => this.store.objects.get(name)),
    list: () => this.call(() => [...this.store.objects.keys()]),
    delete: (name: string) => this.call(() => void this.store.objects.delete(name)),
  };

  private readonly ownListeners = new Set<(subject: string, message: unknown) => void>();

  broadcast(subject: string, message: unknown): void {
    const listeners = this.isolated ? this.ownListeners : this.store.listeners;
    listeners.forEach((listener) => listener(subject, message));
  }

  listen(subject: string, onMessage: (message: unknown) => void): () => void {
    const hear = (heard: string, message: unknown) => {
      const matches = heard === subject || heard.replace(/[^.]+$/, '*') === subject;
      if (matches && !this.dead) {
        this.after(1, () => onMessage(message));
      }
    };
    const listener = (heard: string, message: unknown) =>
      this.isolated ? undefined : hear(heard, message);
    this.ownListeners.add(hear);
    this.store.listeners.add(listener);
    return () => void (this.ownListeners.delete(hear), this.store.listeners.delete(listener));
  }

  publish(subject: string, given: Uint8Array): void {
    if (!this.dead) {
      const data = Buffer.from(given);
      const { subscribers, published } = this.store.channel(subject);
      published.push(data);
      subscribers.forEach((subscriber) => subscriber(data));
      this.afterPublish?.();
    }
  }

  /** A live frame may be lost, late, repeated or damaged. */
  subscribe(subject: string, onData: (data: Uint8Array) => void): () => void {
    const { world } = this;
    const { subscribers } = this.store.channel(subject);
    const deliver = (delayMs: number, data: Uint8Array) =>
      this.after(delayMs, () => subscribers.has(subscriber) && onData(data));
    const subscriber = (data: Uint8Array) => {
      if (this.dead || world.mishap(30)) return;
      deliver(this.delay(), world.mishap(5) ? withBitFlipped(data, world.chance) : data);
      if (world.mishap(20)) deliver(world.chance.between(1, 1000), data);
    };
    subscribers.add(subscriber);
    return () => subscribers.delete(subscriber);
  }

  /** A question or its answer may be lost, and the one who answers may die over it. */
  ask<T>(_subject: string, question: object, timeoutMs: number): Promise<T> {
    const { world } = this;
    return new Promise((resolve, reject) => {
      const fail = () => reject(new BrokerError('unavailable', ''));
      const living = world.responders.filter(({ alive }) => alive());
      this.after(living.length > 0 ? timeoutMs : 1, fail);
      if (living.length > 0 && !world.mishap(30)) {
        world.chance
          .pick(living)
          .answer(question as never)
          .then(
            (reply) => this.after(this.delay(), () => resolve(JSON.parse(JSON.stringify(reply)))),
            () => this.after(this.delay(), fail),
          );
      }
    });
  }

  private delay(): number {
    return this.world.chance.between(1, this.world.mishap(20) ? 400 : 4);
  }

  /** The request may be lost, late or repeated, and so may its answer. It outlives its sender. */
  call<T>(operation: () => T): Promise<T> {
    const { world } = this;
    return new Promise((resolve, reject) => {
      const timeOut = () =>
        this.after(TIMEOUT_MS, () => reject(new BrokerError('unavailable', '')));
      const serve = (answered: boolean) => {
        let settle: () => void;
        try {
          const result = operation();
          settle = () => resolve(result);
        } catch (error) {
          settle = () => reject(error);
        }
        if (answered) {
          this.after(this.delay(), settle);
        }
      };
      const fate = (['lost', 'unanswered', 'late', 'repeated'] as const).find(() =>
        world.mishap(4),
      );
      if (fate !== undefined && fate !== 'repeated') {
        timeOut();
      }
      if (fate === 'late' || fate === 'repeated') {
        world.after(world.chance.between(5, 3000), () => serve(false));
      }
      if (fate !== 'lost' && fate !== 'late') {
        world.after(this.delay(), () => serve(fate !== 'unanswered'));
      }
    });
  }
}
