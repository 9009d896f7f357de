import type { Behind, DeliveryShare } from '../shares/delivery-share.js';
import { OutputReader } from './output-reader.js';
import type { Peer } from './peer.js';

/** About what a message that the gateway has made takes in memory. */
const MESSAGE_BYTES = 400;
/** What the step over another's event counts for, beside a report. */
const SKIP_COST = 1 / 20;

interface Waiting {
  /** Sessions that wait for the same thing count its bytes once. */
  readonly what: object;
  readonly bytes: number;
  /** False if it has to go on later. */
  deliver(): boolean;
}

/** What a session has yet to be given, in order. It is empty unless the session is behind. */
export class Backlog implements Behind {
  waitingBytes = 0;
  private waiting: Waiting[] = [];
  private head = 0;
  private lastOutput: OutputReader['output'] | undefined;
  private isShut = false;
  private readonly onShut = new Set<() => void>();

  /** `offer` tells whether the event was any concern of the session's. */
  constructor(
    private readonly peer: Peer,
    private readonly share: DeliveryShare,
    private readonly offer: (events: OutputReader) => boolean,
  ) {}

  get isEmpty(): boolean {
    return this.waitingBytes === 0;
  }

  get isCongested(): boolean {
    return this.peer.isCongested ?? false;
  }

  get unsentBytes(): number {
    return this.peer.unsentBytes ?? 0;
  }

  /** Offers the present event. False if it waits, with the rest of its output. */
  addEvent(events: OutputReader): boolean {
    if (this.isShut || events.output === this.lastOutput) return false;
    if (this.mayDeliver()) {
      this.offer(events);
      return true;
    }
    this.addRest(events);
    return false;
  }

  /** Runs the task once all that came before it has been delivered. */
  add(task: () => void, bytes = MESSAGE_BYTES): void {
    if (this.mayDeliver()) return task();
    this.push({ what: task, bytes, deliver: () => (task(), true) });
  }

  /** Goes through the reader in as many turns as that takes. `offer` tells whether a record was any concern. */
  addEach(events: OutputReader, offer: () => boolean, what: object = events): void {
    const deliver = (): boolean => {
      while (events.next()) {
        const cost = offer() ? 1 : SKIP_COST;
        if (this.isShut || this.isCongested || !this.share.spend(cost)) return false;
      }
      return true;
    };
    this.push({ what, bytes: events.output.body.length, deliver });
  }

  /** Resolves once all that waits now has been delivered, or never will be. */
  async delivered(): Promise<void> {
    if (this.isEmpty) return;
    await new Promise<void>((resolve) => {
      this.push({ what: resolve, bytes: 1, deliver: () => (resolve(), true) });
      this.onShut.add(resolve);
    });
  }

  deliverSome(): void {
    while (!this.isEmpty && !this.isCongested && this.share.spend(1)) {
      const next = this.waiting[this.head]!;
      if (!next.deliver() || this.isShut) return;
      this.letGo(next);
      if (++this.head * 2 < this.waiting.length) continue;
      this.waiting = this.waiting.slice(this.head);
      this.head = 0;
    }
    if (this.isEmpty) this.onShut.clear();
  }

  giveUp(): void {
    this.shut();
    const message =
      "too many reports wait for the member's connections (its share `bufferedMb`); resume from your cursors";
    this.peer.close('slow-reader', message);
  }

  /** Drops what waits. The member gets those reports when it resumes. */
  shut(): void {
    if (this.isEmpty || this.isShut) return;
    this.isShut = true;
    this.waiting
      .splice(0)
      .slice(this.head)
      .forEach((one) => this.letGo(one));
    this.onShut.forEach((resolve) => resolve());
  }

  private mayDeliver(): boolean {
    if (this.isShut || !this.isEmpty) return false;
    return !this.peer.mayLag || (!this.isCongested && this.share.spend(1));
  }

  private addRest({ log, output, names, count }: OutputReader): void {
    const events = new OutputReader(log, output, names);
    this.lastOutput = output;
    this.addEach(events, () => events.count >= count && this.offer(events), output);
  }

  private push(one: Waiting): void {
    if (this.isShut) return;
    this.waiting.push(one);
    this.waitingBytes += one.bytes;
    this.share.keep(this, one.what, one.bytes);
  }

  private letGo({ what, bytes }: Waiting): void {
    if (what === this.lastOutput) this.lastOutput = undefined;
    this.waitingBytes -= bytes;
    this.share.letGo(what, bytes);
  }
}
