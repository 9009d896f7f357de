import { counted } from '@parkett/files/errors';
import { TAKER, type Replayed } from '@parkett/files/recordings';
import type { OrderInput, Report } from '@parkett/schema';

export interface Summary {
  rows: number;
  skipped: number;
  executions: number;
  /** The executions that took their whole size from the order that the recording names. */
  sameOrder: number;
}

/** How closely a replay follows its recording. */
export class ReplayScore {
  readonly summary: Summary = { rows: 0, skipped: 0, executions: 0, sameOrder: 0 };
  readonly instruments = new Set<string>();
  /** By reason, with the first message. */
  private readonly rejections = new Map<string, { count: number; message: string }>();
  private trades = 0;
  private shares = 0n;
  /** By the id of the order that was sent for each. */
  private readonly undecided = new Map<string, { executes: string; quantity: number }>();

  sending({ skipped, executes, commands }: Replayed): void {
    this.summary.rows++;
    if (skipped) this.summary.skipped++;
    if (executes === undefined) return;
    this.summary.executions++;
    const { id, quantity } = commands[0] as OrderInput;
    this.undecided.set(id, { executes, quantity });
  }

  see(report: Report): void {
    if (report.event === 'trade') {
      this.trades++;
      this.shares += BigInt(report.quantity);
      const { buy, sell, quantity } = report;
      const [taker, maker] = buy?.member === TAKER ? [buy, sell] : [sell, buy];
      const expected = taker && this.undecided.get(taker.id);
      if (!expected) return;
      this.undecided.delete(taker.id);
      if (maker?.id === expected.executes && quantity === expected.quantity)
        this.summary.sameOrder++;
    } else if (report.event === 'cancelled') {
      this.undecided.delete(report.id);
    } else if (report.event === 'rejected' && typeof report.requestId === 'number') {
      this.undecided.delete(report.id ?? '');
      const { count = 0, message = report.message } = this.rejections.get(report.reason) ?? {};
      this.rejections.set(report.reason, { count: count + 1, message });
    }
  }

  /** The rejections that a user should hear of. */
  notes(): string[] {
    // An order that traded here and not in the recording is gone when its cancel comes.
    return [...this.rejections]
      .filter(([reason]) => reason !== 'unknown-order')
      .map(
        ([reason, { count, message }]) =>
          `${counted(count, 'command')} rejected as ${reason}; the first: ${message}`,
      );
  }

  describe(): string[] {
    const { rows, skipped, executions, sameOrder } = this.summary;
    const write = (count: number | bigint): string => count.toLocaleString('en-US');
    const [only] = this.instruments;
    const { size } = this.instruments;
    return [
      `Replayed ${counted(rows, 'row')} into ${size === 1 ? only : counted(size, 'instrument')}`,
      `  ${write(skipped)} skipped`,
      `  ${counted(executions, 'execution')}, ${write(sameOrder)} on the same order as recorded`,
      `  ${counted(this.trades, 'trade')} for ${write(this.shares)} shares`,
    ];
  }
}
