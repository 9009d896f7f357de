import { Rejection, SIDES, type PublicTrade, type Report, type Side } from '@parkett/schema';
import { dayAt } from '@parkett/store';
import type { HandlerContext, Handlers } from '../handler-context.js';
import { execIdOf } from '../orders/order-reports.js';
import { findSecurity, namesSecurity, NO_SYMBOL } from '../security.js';
import { renderParty } from '../terms/labels.js';
import { render, renderGroup, type Fields } from '../wire/encode.js';
import type { Message } from '../wire/message.js';
import { fromFixDate, toFixDate, toFixTime } from '../wire/values.js';

const PAGE = 400;
const MAX_TRADE_SUBSCRIPTIONS = 10;
const RESULTS = { done: 0, unknownInstrument: 1, unsupported: 8, other: 99 };
const STATUSES = { accepted: 0, completed: 1, rejected: 2 };
const PARTY_ROLES = { executingFirm: 1, executingTrader: 12, contraFirm: 17 };

type Trade = Omit<PublicTrade, 'event'>;

interface Subscription {
  instrument: string | undefined;
  /** What comes while the day's earlier trades are being sent. */
  waiting: Report[] | undefined;
  /** By the start of a `tradeId`, the highest number that the record has given. */
  sentUpTo: Map<string, number>;
}

function placeOf(tradeId: string): [series: string, number: number] {
  const start = tradeId.search(/\d+$/);
  return [tradeId.slice(0, start), Number(tradeId.slice(start))];
}

export function renderSide(side: Side, fields: Fields, parties: string[]): string {
  return render({ Side: SIDES.indexOf(side) + 1, ...fields }) + renderGroup('NoPartyIDs', parties);
}

/** A TradeCaptureReport for each of the member's own sides. */
export function reportsOf(trade: Trade, isReversal: boolean, fields: Fields): string[] {
  const { tradeId, time, counterparty } = trade;
  return SIDES.flatMap((side) => {
    const own = trade[side];
    if (own === undefined) return [];
    const id = execIdOf(tradeId, side);
    const parties = [
      renderParty(own.member, PARTY_ROLES.executingFirm),
      renderParty(own.user ?? own.member, PARTY_ROLES.executingTrader),
    ];
    if (counterparty) parties.push(renderParty(counterparty, PARTY_ROLES.contraFirm));
    const head = render({
      TradeReportID: isReversal ? `${id}-R` : id,
      TradeReportTransType: Number(isReversal),
      TradeReportRefID: isReversal ? id : undefined,
      TrdType: Number(trade.kind === 'lis' || trade.kind === 'enlight'),
      ExecType: isReversal ? 'H' : 'F',
      TrdMatchID: tradeId,
      ExecID: id,
      PreviouslyReported: 'N',
      Symbol: trade.instrument,
      LastQty: trade.quantity,
      LastPx: trade.price,
      TradeDate: toFixDate(dayAt(Date.parse(time))),
      TransactTime: toFixTime(time),
      SettlDate: toFixDate(trade.settlementDate),
      ...fields,
    });
    return (
      head +
      renderGroup('NoSides', [renderSide(side, { OrderID: own.orderId, ClOrdID: own.id }, parties)])
    );
  });
}

/** A day's trades from the record, and those that follow. */
export class TradeCapture {
  readonly handlers: Handlers = { AD: (message) => this.host.hold(this.serve(message)) };
  private readonly subscriptions = new Map<string, Subscription>();

  constructor(private readonly host: HandlerContext) {}

  onReport(report: Report): void {
    if (
      this.subscriptions.size === 0 ||
      (report.event !== 'trade' && report.event !== 'trade-reversed')
    )
      return;
    for (const [id, subscription] of this.subscriptions) {
      if (report.instrument !== (subscription.instrument ?? report.instrument)) continue;
      if (subscription.waiting) subscription.waiting.push(report);
      else this.sendUpdate(id, subscription, report);
    }
  }

  private sendUpdate(TradeRequestID: string, { sentUpTo }: Subscription, report: Report): void {
    const trade = report as Trade;
    const isReversal = report.event === 'trade-reversed';
    const [series, number] = placeOf(trade.tradeId);
    if (!isReversal && number <= (sentUpTo.get(series) ?? 0)) return;
    for (const body of reportsOf(trade, isReversal, { TradeRequestID, UnsolicitedIndicator: 'Y' }))
      this.host.outbox.send('AE', body);
  }

  private async serve(message: Message): Promise<void> {
    const { host, subscriptions } = this;
    const id = message.get('TradeRequestID')!;
    const kind = message.get('SubscriptionRequestType') ?? '0';
    const listing = namesSecurity(message) ? findSecurity(host, message) : undefined;
    const refuse = (result: number, text: string): void =>
      this.acknowledge(message, result, STATUSES.rejected, text);
    if (kind === '2') {
      if (subscriptions.delete(id))
        return this.acknowledge(message, RESULTS.done, STATUSES.completed);
      return refuse(RESULTS.other, `no subscription has the TradeRequestID ${id}`);
    }
    if (listing instanceof Rejection) return refuse(RESULTS.unknownInstrument, listing.message);
    if (Number(message.get('TradeRequestType')) > 1 || Number(message.get('NoDates')) > 1) {
      return refuse(
        RESULTS.unsupported,
        'TradeRequestType (569) must be 0 or 1, with at most one TradeDate (75)',
      );
    }
    if (kind === '1' && (subscriptions.has(id) || subscriptions.size >= MAX_TRADE_SUBSCRIPTIONS)) {
      return refuse(
        RESULTS.other,
        `a session may have ${MAX_TRADE_SUBSCRIPTIONS} subscriptions, each with its own TradeRequestID`,
      );
    }
    const subscription: Subscription = {
      instrument: listing?.id,
      waiting: [],
      sentUpTo: new Map(),
    };
    if (kind === '1') subscriptions.set(id, subscription);
    const problem = await this.sendDay(message, subscription);
    if (problem !== undefined) {
      if (kind === '1') subscriptions.delete(id);
      return refuse(RESULTS.other, problem);
    }
    subscription.waiting!.forEach((report) => this.sendUpdate(id, subscription, report));
    subscription.waiting = undefined;
  }

  /** Gives the reason if the record has refused. A reversed trade is followed by its reversal. */
  private async sendDay(
    message: Message,
    { instrument, sentUpTo }: Subscription,
  ): Promise<string | undefined> {
    const { host } = this;
    const date = message.get('TradeDate');
    const fields = { TradeRequestID: message.get('TradeRequestID') };
    // Each report waits for the next, since the last one is marked.
    let last: string | undefined;
    let after: string | undefined;
    do {
      const page = await host.ask({
        op: 'trades',
        day: date && fromFixDate(date),
        instrument,
        after,
        limit: PAGE,
      });
      if (page.event === 'rejected') return `${page.reason}: ${page.message}`;
      const { trades, next } = page as Extract<Report, { event: 'trades' }>;
      for (const trade of trades) {
        const [series, number] = placeOf(trade.tradeId);
        sentUpTo.set(series, Math.max(number, sentUpTo.get(series) ?? 0));
        for (const body of [
          ...reportsOf(trade, false, fields),
          ...('reversed' in trade ? reportsOf(trade, true, fields) : []),
        ]) {
          if (last === undefined) this.acknowledge(message, RESULTS.done, STATUSES.accepted);
          else host.outbox.send('AE', last);
          last = body;
        }
        await host.outbox.pace();
      }
      after = next;
    } while (after !== undefined);
    if (last === undefined) this.acknowledge(message, RESULTS.done, STATUSES.completed);
    else host.outbox.send('AE', render({ LastRptRequested: 'Y' }) + last);
    return undefined;
  }

  private acknowledge(
    message: Message,
    TradeRequestResult: number,
    TradeRequestStatus: number,
    Text?: string,
  ): void {
    const request = {
      TradeRequestID: message.get('TradeRequestID'),
      TradeRequestType: message.get('TradeRequestType'),
    };
    const TotNumTradeReports = TradeRequestStatus === STATUSES.completed ? 0 : undefined;
    const fields = {
      TotNumTradeReports,
      TradeRequestResult,
      TradeRequestStatus,
      Symbol: message.get('Symbol') ?? NO_SYMBOL,
      Text,
    };
    this.host.outbox.send('AQ', render({ ...request, ...fields }));
  }
}
