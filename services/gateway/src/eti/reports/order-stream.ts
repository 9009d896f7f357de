import {
  CANCELLED_RECORD,
  ORDER_STATE_RECORD,
  PACKED,
  readTradeRecord,
  SIDES,
  TRADE_RECORD,
  type OrderStateEvent,
} from '@parkett/schema';
import { ETI } from '@parkett/t7';
import type { OutputReader } from '../../session/output-reader.js';
import { clientIdIn } from '../ids.js';
import type { EtiLayout, EtiValues, Request } from '../request.js';
import type { Channel, Stream } from './channel.js';
import { MASS_REASONS, sendMassDeletion } from './mass-deletion.js';
import {
  cancelCodeOf,
  REASONS,
  showFills,
  showOrder,
  showOwner,
  showWhole,
} from './order-fields.js';
import { addOutcome, fillOfSide, newsAt, newsOfHeld, type OrderNews } from './order-news.js';

const MAX_FILLS = 100;

/** The events ahead that a message has told of already. */
interface Told {
  output: OutputReader['output'];
  upTo: number;
  covers(news: OrderNews): boolean;
}

function responseTo({ layout }: Request, news: OrderNews): EtiLayout {
  const { lean } = news.terms;
  if (news.fills.length > 0) return ETI.OrderExecResponse;
  if (layout === ETI.DeleteOrderSingleRequest)
    return lean ? ETI.DeleteOrderNRResponse : ETI.DeleteOrderResponse;
  if (news.what === 'accepted') return lean ? ETI.NewOrderNRResponse : ETI.NewOrderResponse;
  return lean ? ETI.ModifyOrderNRResponse : ETI.ModifyOrderResponse;
}

function isOfOrder({ orderId, instrument }: OrderNews): Told['covers'] {
  return (other) => other.orderId === orderId && other.instrument === instrument;
}

/** The part that session data and listener data share: all that happens to orders. */
export abstract class OrderStream implements Stream {
  private told: Told | undefined = undefined;

  constructor(protected readonly channel: Channel) {}

  take(events: OutputReader, request?: Request): void {
    const { record } = events;
    if (record.kind === TRADE_RECORD) {
      const trade = readTradeRecord(record);
      const { memberNumber, gateway } = this.channel.audience;
      const { names } = gateway.control.state;
      // Both are read first, since the reader's record does not outlast a look ahead.
      const buy = trade.buyMember === memberNumber ? fillOfSide(trade, 'buy', names) : undefined;
      const sell = trade.sellMember === memberNumber ? fillOfSide(trade, 'sell', names) : undefined;
      if (buy) this.takeNews(events, buy, undefined);
      if (sell) this.takeNews(events, sell, undefined);
    } else if (record.kind === ORDER_STATE_RECORD || record.kind === CANCELLED_RECORD) {
      this.takeNews(events, newsAt(record), request);
    } else if (record.kind === PACKED && 'orderId' in events.delivery.event) {
      const { names } = this.channel.audience.gateway.control.state;
      const { event } = events.delivery as { event: OrderStateEvent };
      this.onHeldApplied(event.heldId!, event.instrument);
      this.takeNews(events, newsOfHeld(event, names), undefined);
    } else {
      this.takeOther(events, request);
    }
  }

  protected abstract concerns(news: OrderNews, events: OutputReader): boolean;
  /** Whether a fill of a resting order goes with all the order's terms. */
  protected abstract get tellsWhole(): boolean;
  protected takeQuote(
    _events: OutputReader,
    _news: OrderNews,
    _request: Request | undefined,
  ): void {}
  protected onHeldApplied(_heldId: number, _instrument: string): void {}
  protected takeOther(_events: OutputReader, _request: Request | undefined): void {}

  private takeNews(events: OutputReader, news: OrderNews, request: Request | undefined): void {
    const { told, channel } = this;
    if (news.member !== channel.audience.memberNumber) return;
    if (news.type === 'quote') return this.takeQuote(events, news, request);
    if (told?.output === events.output && events.count <= told.upTo && told.covers(news)) return;
    if (!this.concerns(news, events)) return;
    if (news.what === 'stop-moved') return this.tellStopMove(events, news);
    if (news.what === 'cancelled' && news.reason! in MASS_REASONS)
      return this.takeMassDeletion(events, news, request);
    if (news.what !== 'filled' && news.what !== 'cancelled' && news.what !== 'restated') {
      const passed = addOutcome(news, events.record);
      if (passed > 0) this.noteTold(events, passed, isOfOrder(news));
    }
    if (request !== undefined && events.isAnswer) this.respond(events, news, request);
    else this.broadcast(events, news);
  }

  private tellStopMove(events: OutputReader, news: OrderNews): void {
    const { audience } = this.channel;
    const order = showOrder(audience, news, events.timeUs);
    this.send(
      ETI.TrailingStopUpdateNotification,
      events,
      news,
      undefined,
      order,
      showWhole(audience, news),
    );
  }

  private takeMassDeletion(
    events: OutputReader,
    news: OrderNews,
    request: Request | undefined,
  ): void {
    const own = request?.layout === ETI.DeleteAllOrderRequest ? request : undefined;
    const concerns = (other: OrderNews): boolean => this.concerns(other, events);
    const passed = sendMassDeletion(this.channel, events, news, concerns, own);
    this.noteTold(events, passed, ({ reason }) => reason === news.reason);
    if (own) own.onAnswer = () => {};
  }

  private noteTold({ output, count }: OutputReader, passed: number, covers: Told['covers']): void {
    if (passed > 0) this.told = { output, upTo: count + passed, covers };
  }

  private respond(events: OutputReader, news: OrderNews, request: Request): void {
    const layout = responseTo(request, news);
    const order = showOrder(this.channel.audience, news, events.timeUs);
    if (news.what === 'accepted') return this.send(layout, events, news, request, order);
    // After a replace, the order's id is the new one.
    const OrigClOrdID =
      request.origClOrdId ?? (news.what === 'cancelled' ? clientIdIn(news.id) : undefined);
    const isReplace = request.layout !== ETI.DeleteOrderSingleRequest;
    const ExecRestatementReason =
      isReplace && news.what === 'cancelled' ? REASONS.modified : undefined;
    this.send(layout, events, news, request, order, {
      ClOrdID: request.clOrdId,
      OrigClOrdID,
      ExecRestatementReason,
    });
  }

  private broadcast(events: OutputReader, news: OrderNews): void {
    const { audience } = this.channel;
    const order = showOrder(audience, news, events.timeUs);
    if (news.what === 'cancelled' && news.remaining === 0) {
      const end = { OrigClOrdID: order.ClOrdID, ExecRestatementReason: cancelCodeOf(news.reason) };
      this.send(
        ETI.DeleteOrderBroadcast,
        events,
        news,
        undefined,
        order,
        showOwner(audience, news),
        end,
      );
    } else if (
      !this.tellsWhole &&
      (news.what === 'filled' || (news.what === 'triggered' && news.fills.length > 0))
    ) {
      this.send(ETI.OrderExecNotification, events, news, undefined, order);
    } else {
      this.send(
        ETI.OrderExecReportBroadcast,
        events,
        news,
        undefined,
        order,
        showWhole(audience, news),
      );
    }
  }

  private send(
    layout: EtiLayout,
    events: OutputReader,
    news: OrderNews,
    request: Request | undefined,
    ...values: EtiValues[]
  ): void {
    const { fills } = news;
    if (fills.length === 0 && news.selfMatched === 0)
      return this.channel.send(layout, events, 0, request, ...values);
    // Both sides of a trade can be the session's.
    let part = news.what === 'filled' ? SIDES.indexOf(news.side) : 0;
    for (let from = 0; from === 0 || from < fills.length; from += MAX_FILLS) {
      const fragment = showFills(
        news,
        fills.slice(from, from + MAX_FILLS),
        from + MAX_FILLS >= fills.length,
      );
      this.channel.send(layout, events, part++, request, ...values, fragment);
    }
  }
}
