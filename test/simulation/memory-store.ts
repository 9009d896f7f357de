import { BrokerError, type Stored } from '@parkett/log';
import type { World } from './world.js';

export class MemoryStream {
  /** Trimmed messages stay here too, for the checks at the end. */
  readonly all: Stored[] = [];
  first = 1;
  readonly tails = new Set<(stored: Stored) => void>();

  constructor(private readonly world: World) {}

  append(data: Uint8Array, expectedLast: number | undefined): number {
    if (expectedLast !== undefined && expectedLast !== this.all.length) {
      throw new BrokerError('conflict', 'wrong last sequence');
    }
    // After an election the broker's clock may be behind.
    const timeMs = this.world.nowMs - (this.world.mishap(30) ? 300 : 0);
    const stored = {
      position: this.all.length + 1,
      timeMs,
      nanos: this.world.chance.between(0, 999_999),
      data,
    };
    this.all.push(stored);
    this.tails.forEach((tail) => tail(stored));
    return stored.position;
  }

  /** What a replica of the stream that may be behind has. */
  visible(): Stored[] {
    const behind = this.world.mishap(50) ? this.world.chance.between(1, 3) : 0;
    return this.all.slice(this.first - 1, Math.max(this.all.length - behind, this.first));
  }
}

interface Channel {
  subscribers: Set<(data: Uint8Array) => void>;
  published: Uint8Array[];
}

/** All that the broker holds. */
export class MemoryStore {
  readonly objects = new Map<string, Uint8Array>();
  readonly listeners = new Set<(subject: string, message: unknown) => void>();
  /** By subject, those who take frames, and all frames that were ever broadcast. */
  private readonly channels = new Map<string, Channel>();
  private readonly streams = new Map<string, MemoryStream>();

  constructor(private readonly world: World) {}

  channel(subject: string): Channel {
    if (!this.channels.has(subject)) {
      this.channels.set(subject, { subscribers: new Set(), published: [] });
    }
    return this.channels.get(subject)!;
  }

  stream(name: string): MemoryStream {
    if (!this.streams.has(name)) {
      this.streams.set(name, new MemoryStream(this.world));
    }
    return this.streams.get(name)!;
  }
}
