import type { Client } from '@parkett/client';
import type { CommandInput, PublicOrderRef, Report } from '@parkett/schema';
import type { Chance } from './chance.js';

const MAX_IN_FLIGHT = 500;
const MAX_OPEN_ORDERS = 200;

export interface OpenOrder {
  instrument: string;
  remaining: number;
}

/** A member that sends random orders through the SDK, and keeps all that it is told. */
export class Trader {
  /** Those about its orders since the last audit, in the order in which they came. */
  readonly reports: Report[] = [];
  /** By its reports alone. */
  readonly open = new Map<string, OpenOrder>();
  /** The ids of the orders whose promise was answered with `accepted` since the last audit. */
  readonly acknowledged: string[] = [];
  /** How many of those each instrument has had in all. */
  readonly acknowledgedOn = new Map<string, number>();
  /** What must never happen to a member: a failed promise, or an expired cursor. */
  readonly mishaps: string[] = [];
  /** The ids of its non-persistent orders. */
  readonly fleeting = new Set<string>();
  inFlight = 0;
  private orders = 0;

  constructor(
    readonly member: string,
    readonly client: Client,
    private readonly instruments: string[],
    private readonly chance: Chance,
  ) {
    client.on('report', (report) => this.note(report));
  }

  /** Sends one command, unless too many wait for their answers. */
  act(): void {
    if (this.inFlight >= MAX_IN_FLIGHT) {
      return;
    }
    this.inFlight++;
    this.client
      .send(this.nextCommand())
      .then(
        (answer: Report) => {
          if (answer.event === 'accepted') {
            const { id, instrument } = answer;
            this.acknowledged.push(id);
            this.acknowledgedOn.set(instrument, (this.acknowledgedOn.get(instrument) ?? 0) + 1);
          }
        },
        (error: Error) => this.mishaps.push(`a command failed: ${error.message}`),
      )
      .finally(() => this.inFlight--);
  }

  private nextCommand(): CommandInput {
    const { chance, open } = this;
    const price = (100 + (chance.below(11) - 5) / 100).toFixed(2);
    if (open.size > 0 && chance.below(open.size > MAX_OPEN_ORDERS ? 2 : 6) === 0) {
      const [id, { instrument }] = chance.pick([...open]);
      const order = { instrument, id };
      return chance.below(4) === 0 ? { op: 'modify', ...order, price } : { op: 'cancel', ...order };
    }
    const kinds = [
      { condition: 'ioc' },
      { persistent: false },
      // Its peaks come from the log's secret, which a failover must not lose.
      { type: 'iceberg', quantity: 120, peak: 20, peakMin: 10, peakMax: 30 },
    ] as const;
    return {
      op: 'order',
      instrument: chance.pick(this.instruments),
      id: `${this.member}-${++this.orders}`,
      side: chance.pick(['buy', 'sell'] as const),
      quantity: 1 + chance.below(50),
      price,
      ...kinds[chance.below(15)],
    };
  }

  private note(report: Report): void {
    const track = (instrument: string, order: PublicOrderRef | undefined): void => {
      if (order?.remaining) {
        this.open.set(order.id, { instrument, remaining: order.remaining });
      } else if (order) {
        this.open.delete(order.id);
      }
    };
    if (report.event === 'restated') {
      this.mishaps.push(`its cursor expired, and ${report.id} was restated`);
    } else if (report.event === 'trade') {
      this.reports.push(report);
      [report.buy, report.sell].forEach((order) => track(report.instrument, order));
    } else if ('orderId' in report) {
      this.reports.push(report);
      track(report.instrument, report);
      if ('persistent' in report) {
        this.fleeting.add(report.id);
      }
    }
  }
}
