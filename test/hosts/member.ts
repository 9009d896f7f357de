import type { Chance } from '../support/chance.js';

export const INSTRUMENTS = ['SHARE0', 'SHARE1', 'SHARE2'];

/** A member's program, on any protocol. It knows only what it has been told. */
export abstract class Member {
  /** The ids of its orders that were acknowledged, once for each time. */
  readonly accepted: string[] = [];
  /** Each as `id quantity@price`. */
  readonly fills: string[] = [];
  /** What is left of its open orders, by id. */
  readonly open = new Map<string, number>();
  readonly acceptedOn = new Map<string, number>();
  /** What must never happen to a member. */
  readonly mishaps: string[] = [];
  /** The longest wait for an acknowledgement, since it was last set to 0. */
  longestMs = 0;
  private readonly sent = new Map<number, [instrument: string, atMs: number]>();
  private count = 0;

  constructor(
    readonly id: string,
    private readonly chance: Chance,
  ) {}

  /** Whether it has a session, and no order of it waits for an answer. */
  get isIdle(): boolean {
    return this.isReady && this.sent.size === 0;
  }

  act(): void {
    if (!this.isReady || this.sent.size > 100) return;
    const { chance } = this;
    const instrument = chance.pick(INSTRUMENTS);
    this.sent.set(++this.count, [instrument, performance.now()]);
    this.send({
      number: this.count,
      instrument,
      buys: chance.percent(50),
      quantity: 1 + chance.below(20),
      price: 99 + chance.below(3),
    });
  }

  protected abstract get isReady(): boolean;

  protected abstract send(order): void;

  protected onAccepted(number: number, id: string, remaining: number): void {
    const [instrument, atMs] = this.sent.get(number) ?? [];
    this.accepted.push(id);
    this.note(id, remaining);
    if (!this.sent.delete(number))
      return void this.mishaps.push(`${id} was acknowledged after its fate was told`);
    this.acceptedOn.set(instrument, (this.acceptedOn.get(instrument) ?? 0) + 1);
    this.longestMs = Math.max(this.longestMs, performance.now() - atMs);
  }

  /** The venue has said that the order never took effect. With no number, that holds for all that wait. */
  protected onRefused(number?: number): void {
    if (number === undefined) this.sent.clear();
    else this.sent.delete(number);
  }

  protected onFill(id: string, quantity, price, remaining: number): void {
    this.fills.push(`${id} ${Number(quantity)}@${Number(price)}`);
    this.note(id, remaining);
  }

  /** An order only ever shrinks here, so the order of reports from several partitions does not matter. */
  private note(id: string, remaining: number): void {
    this.open.set(id, Math.min(this.open.get(id) ?? Infinity, remaining));
  }
}
