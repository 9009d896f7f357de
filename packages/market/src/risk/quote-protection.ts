import { definedOnly, type QuoteProtectionCommand } from '@parkett/schema';
import type { MarketContext } from '../core/context.js';
import { compareText } from '../core/text-order.js';

/** What has traded in one millisecond. */
type Fills = [timeMs: number, volume: number, trades: number];

/** One member's bounds in one product, and what has traded of its quotes within the window. */
export interface Protection {
  readonly member: string;
  readonly product: string;
  readonly volume?: number | undefined;
  readonly trades?: number | undefined;
  readonly windowMs: number;
  fills: Fills[];
  tradedVolume: number;
  tradeCount: number;
}

const NONE: readonly Protection[] = [];

const keyOf = (member: string, product: string): string => `${member}\0${product}`;

export class QuoteProtections {
  /** Those whose quotes have yet to be pulled. It is empty between commands. */
  private readonly triggered = new Set<Protection>();
  private readonly all = new Map<string, Protection>();

  constructor(private readonly context: MarketContext) {}

  get isEmpty(): boolean {
    return this.all.size === 0;
  }

  /** With neither bound, it removes the protection. Counting starts afresh in any case. */
  set(member: string, product: string, { volume, trades, windowMs }: QuoteProtectionCommand): void {
    this.all.delete(keyOf(member, product));
    if (windowMs === undefined || (volume ?? trades) === undefined) {
      return this.tell({ member, product }, 'removed', {});
    }
    const bounds = { member, product, volume, trades, windowMs };
    this.restore({ ...bounds, fills: [], tradedVolume: 0, tradeCount: 0 });
    this.tell(bounds, 'set', { volume, trades, window: `${windowMs}ms` });
  }

  /** A side of one of the member's quotes has traded. */
  count(member: string, product: string, quantity: number): void {
    const protection = this.all.get(keyOf(member, product));
    if (protection === undefined) return;
    const { nowMs } = this.context;
    const { fills, windowMs, volume = Infinity, trades = Infinity } = protection;
    while (fills.length > 0 && fills[0]![0] <= nowMs - windowMs) {
      const old = fills.shift()!;
      protection.tradedVolume -= old[1];
      protection.tradeCount -= old[2];
    }
    if (fills.at(-1)?.[0] !== nowMs) fills.push([nowMs, 0, 0]);
    fills.at(-1)![1] += quantity;
    fills.at(-1)![2]++;
    protection.tradedVolume += quantity;
    protection.tradeCount++;
    if (protection.tradedVolume >= volume || protection.tradeCount >= trades) {
      this.triggered.add(protection);
    }
  }

  /** Those that have been triggered since the last call. Each tells its member, and counts afresh. */
  takeTriggered(): readonly Protection[] {
    if (this.triggered.size === 0) return NONE;
    const due = [...this.triggered];
    this.triggered.clear();
    for (const protection of due) {
      const { tradedVolume: volume, tradeCount: trades, windowMs } = protection;
      this.tell(protection, 'triggered', { volume, trades, window: `${windowMs}ms` });
      protection.fills = [];
      protection.tradedVolume = protection.tradeCount = 0;
    }
    return due;
  }

  snapshot(): Protection[] {
    return [...this.all].sort(([a], [b]) => compareText(a, b)).map(([, protection]) => protection);
  }

  remove({ member, product }: Protection): void {
    this.all.delete(keyOf(member, product));
  }

  restore(protection: Protection): void {
    this.all.set(keyOf(protection.member, protection.product), protection);
  }

  private tell(
    { member, product }: Pick<Protection, 'member' | 'product'>,
    status: 'set' | 'removed' | 'triggered',
    figures: { volume?: number; trades?: number; window?: string },
  ): void {
    const body = definedOnly({
      event: 'quote-protection',
      product,
      member,
      status,
      ...figures,
    } as const);
    this.context.emit({ event: 'addressed', body, to: [{ member }] });
  }
}
