import { marketTimeMs } from '@parkett/log';
import { partitionLogs } from '@parkett/machine';
import {
  isDesk,
  logOfCursor,
  SIDES,
  type PublicRejected,
  type PublicTrade,
  type Report,
} from '@parkett/schema';
import type { Delivery } from '../../session/deliveries.js';
import type { Gateway } from '../../session/gateway.js';
import type { Session } from '../../session/session.js';
import type { HandlerContext } from '../handler-context.js';
import { stampOf, type OrderReports } from '../orders/order-reports.js';

const DAY_MS = 24 * 60 * 60 * 1000;
/** Enough for all open orders of a large member. */
const MAX_DEFERRED = 2_000_000;
const DESK_OF_KIND: Record<string, string> = { lis: 'tes', otc: 'tes', enlight: 'enlight' };

export interface CatchUpOptions {
  gateway: Gateway;
  host: HandlerContext;
  reports: OrderReports;
  /** Up to when the session had all its reports. It is undefined at the first logon. */
  seenUntilMs: number | undefined;
  /** Its answer must be given to `onAnswer`. */
  send(query: object): void;
  handle(report: Report, delivery: Delivery): void;
}

/**
 * Puts in order what a session has missed. The desks' reports wait for the partitions', so that a
 * reversal follows its trade. Where a log has been trimmed past the session, its fills come from
 * the trade record instead, and its open orders are restated.
 */
export class CatchUp {
  /** The logs whose reports can't be replayed. */
  readonly lost = new Set<string>();
  isFinishing = false;
  private readonly deferred: [Report, Delivery][] = [];
  /** The trades and reversals among them, each as its `event` and `tradeId`. */
  private readonly deferredEvents = new Set<string>();
  private readonly ends = new Map<string, Report>();
  onAnswer: (answer: Report) => void = () => {};
  private onEnds = (): void => {};

  constructor(private readonly options: CatchUpOptions) {}

  /** A drop copy that is new to a partition needs to learn of the orders that are open there. */
  restateAllBut(session: Session, cursors: string[]): void {
    const known = new Set(cursors.map(logOfCursor));
    for (const log of partitionLogs(this.options.gateway.partitions)) {
      if (!known.has(log) && !this.options.gateway.availability.isClosed(log)) {
        this.lost.add(log);
        session.restate(log);
      }
    }
  }

  /** False if the report can be handled now. */
  defer(report: Report, delivery: Delivery): boolean {
    if (!this.lost.has(delivery.log) && !isDesk(delivery.log)) {
      return false;
    }
    if (this.deferred.push([report, delivery]) > MAX_DEFERRED) {
      throw new Error(`more than ${MAX_DEFERRED} reports wait for the session to catch up`);
    }
    if (report.event === 'trade' || report.event === 'trade-reversed') {
      this.deferredEvents.add(`${report.event} ${report.tradeId}`);
    } else if (report.event === 'done' && report.op === 'sync') {
      this.ends.set(delivery.log, report);
      this.onEnds();
    }
    return true;
  }

  /** To be called once the venue's session is ready. `onDone` comes with nothing left deferred. */
  async finish(session: Session, onDone: () => void): Promise<void> {
    const { host, handle } = this.options;
    this.isFinishing = true;
    const partitions = [...this.lost].filter((log) => !isDesk(log));
    if (partitions.length > 0) {
      await new Promise<void>((resolve) => {
        this.onEnds = () => partitions.every((log) => this.ends.has(log)) && resolve();
        partitions.forEach((log) => session.markEnd(log));
      });
    }
    if (this.lost.size > 0) {
      await this.reconcile();
    }
    for (const [report, delivery] of this.deferred) {
      handle(report, delivery);
      await host.outbox.pace();
    }
    onDone();
  }

  private async reconcile(): Promise<void> {
    const { host, reports, seenUntilMs } = this.options;
    const before = host.orders.open().filter(({ instrument }) => this.isLost(instrument));
    const mentioned = new Set<string>();
    let hasFills = false;
    for (const [report] of this.deferred.slice()) {
      if (report.event === 'restated' && 'orderId' in report) {
        hasFills ||= report.quantity > report.remaining;
        if (host.isDropCopy && !mentioned.has(report.orderId) && !host.orders.get(report.orderId)) {
          reports.adopt(report);
          await host.outbox.pace();
        }
      }
      const refs = report.event === 'trade' ? [report.buy, report.sell] : [report];
      refs.forEach((ref) => ref && 'orderId' in ref && mentioned.add(ref.orderId));
    }
    const isCopyWithPast = host.isDropCopy && (hasFills || seenUntilMs !== undefined);
    if (before.length > 0 || isCopyWithPast) {
      await this.readTrades();
    }
    for (const order of before.filter((one) => one.remaining > 0 && !mentioned.has(one.key))) {
      const stamp = stampOf(host, this.ends.get(this.logOf(order.instrument))!);
      const text = 'it ended while the session was away';
      reports.onVanished(order, { ...stamp, ExecID: `${order.orderId}-END` }, text);
      await host.outbox.pace();
    }
  }

  private async readTrades(): Promise<void> {
    const { gateway, seenUntilMs } = this.options;
    const nowMs = marketTimeMs(gateway.context.clock);
    // The record's days are the venue's local ones, which begin a little before those of UTC.
    for (let timeMs = seenUntilMs ?? nowMs; timeMs < nowMs + 2 * DAY_MS; timeMs += DAY_MS) {
      const day = new Date(timeMs).toISOString().slice(0, 10);
      let after: string | undefined;
      do {
        const page = await this.ask({ op: 'trades', day, after, limit: 400 });
        if (page.event !== 'trades') {
          throw new Error(`missed fills can't be looked up: ${(page as PublicRejected).message}`);
        }
        // After this, a trade of the page that came live is among the deferred.
        await Promise.all([...this.lost].map((log) => gateway.links.get(log)!.catchUp()));
        for (const trade of page.trades) {
          this.takeTrade(trade);
          await this.options.host.outbox.pace();
        }
        after = page.next;
      } while (after !== undefined);
    }
  }

  private ask(query: object): Promise<Report> {
    return new Promise((resolve) => {
      this.onAnswer = resolve;
      this.options.send(query);
    });
  }

  private takeTrade(trade: PublicTrade): void {
    const { host, reports, seenUntilMs = Infinity } = this.options;
    const log = DESK_OF_KIND[trade.kind] ?? this.logOf(trade.instrument);
    if (!this.lost.has(log) || this.deferredEvents.has(`trade ${trade.tradeId}`)) {
      return;
    }
    const isOld = host.isDropCopy && Date.parse(trade.time) < seenUntilMs;
    const isReversed =
      'reversed' in trade && !this.deferredEvents.has(`trade-reversed ${trade.tradeId}`);
    for (const side of SIDES) {
      if (reports.onTrade(trade, side, isOld) && isReversed) {
        reports.onReversed(trade, side, isOld);
      }
    }
  }

  private isLost(instrument: string): boolean {
    return this.lost.has(this.logOf(instrument));
  }

  private logOf(instrument: string): string {
    return String(this.options.host.listings.find(instrument)?.partition);
  }
}
