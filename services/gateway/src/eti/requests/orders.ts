import { etiSessionOf, type Listing } from '@parkett/reference';
import {
  checkEntry,
  NO_PRICE,
  PLAIN_TERMS,
  Rejection,
  UNCHANGED,
  withTerms,
  type Amendment,
  type EntryCommand,
  type Replacement,
  type OrderTerms,
} from '@parkett/schema';
import { ETI, type EtiField } from '@parkett/t7';
import { idOfOrder, idOfRequest, orderNumberIn } from '../ids.js';
import {
  choice,
  commandOf,
  listingOf,
  need,
  refuseGiven,
  segmentOf,
  timeOf,
  type EtiMessage,
  type Handlers,
  type Host,
  type Request,
} from '../request.js';
import { readOrderParts, SIDES, type OrderParts } from '../terms.js';

/** An order belongs to the user who entered it, whoever changes it. */
const OWNERSHIP_INDICATORS = { 0: true };
const STOP_PX_INDICATORS = { 0: 'keep', 1: 'overwrite' };

/** A modify has fields of its own for the first two, and no replace has a field for the third. */
const NOT_REPEATED = ['stopPrice', 'peak', 'tradeAtClose'];
const NOT_IN_SHORT_LAYOUT = ['text', 'expires', 'restriction', 'peakMin', 'peakMax'];

/** The fields of a new order on which its type, its condition and its terms do not depend. */
const OWN_FIELDS: EtiField[] = [
  'NetworkMsgID',
  'MsgSeqNum',
  'SenderSubID',
  'ClOrdID',
  'SecurityID',
  'MarketSegmentID',
  'Side',
  'Price',
  'OrderQty',
];
const KIND_BYTES = new Map(
  [ETI.NewOrderRequest, ETI.NewOrderShortRequest].map((layout) => [
    layout,
    layout.bytesBeside(OWN_FIELDS),
  ]),
);

interface OrderKind extends Pick<OrderParts, 'type' | 'condition'> {
  readonly message: EtiMessage;
  readonly terms: OrderTerms;
}

function replacementOf(message: EtiMessage, { side, condition, terms }: OrderParts): Replacement {
  const isShort = message.layout === ETI.ModifyOrderShortRequest;
  const repeated = Object.entries(terms).filter(([name, value]) => {
    if (name === 'trail') return value !== undefined;
    return !NOT_REPEATED.includes(name) && !(isShort && NOT_IN_SHORT_LAYOUT.includes(name));
  });
  return {
    side,
    condition,
    terms: Object.fromEntries(repeated.map(([name, value]) => [name, value ?? null])),
  };
}

/** Orders, their replacements and their ends. The reports write their answers. */
export class OrderRequests {
  readonly handlers: Handlers = [
    [ETI.NewOrderRequest, (message, request) => this.enter(message, request)],
    [ETI.NewOrderShortRequest, (message, request) => this.enter(message, request)],
    [ETI.ModifyOrderRequest, (message, request) => this.replace(message, request)],
    [ETI.ModifyOrderShortRequest, (message, request) => this.replace(message, request)],
    [ETI.DeleteOrderSingleRequest, (message, request) => this.cancel(message, request)],
    [ETI.DeleteAllOrderRequest, (message, request) => this.cancelAll(message, request)],
    [ETI.CrossRequest, (message, request) => this.announceCross(message, request)],
  ];
  private last: OrderKind | undefined;

  constructor(
    private readonly host: Host,
    private readonly epoch: number,
  ) {}

  private enter(message: EtiMessage, request: Request): void {
    const clOrdId = (request.clOrdId = message.identifier('ClOrdID'));
    const listing = listingOf(this.host, message);
    const { type, condition, terms } = this.kindOf(message);
    const side = need('Side', choice(message, 'Side', SIDES));
    const quantity = need('OrderQty', message.number('OrderQty'));
    refuseGiven(message, ['TargetPartyIDSessionID']);
    request.order = { securityId: listing.securityId, side, quantity, isLean: terms.lean };
    this.submit(request, {
      op: 'order',
      instrument: listing.id,
      id:
        clOrdId === undefined
          ? idOfRequest(this.epoch, request.number)
          : idOfOrder(this.host.sessionId, clOrdId),
      side,
      type,
      quantity,
      price: message.number('Price') ?? NO_PRICE,
      condition,
      terms,
    });
  }

  /** Most orders differ from the one before them only in a few fields, and reading the others costs most. */
  private kindOf(message: EtiMessage): OrderKind {
    const { last } = this;
    const { layout } = message;
    if (last?.message.layout === layout && message.repeats(last.message, KIND_BYTES.get(layout)!))
      return last;
    const { type, condition, terms } = readOrderParts(message);
    return (this.last = { message, type, condition, terms: withTerms(PLAIN_TERMS, terms) });
  }

  private replace(message: EtiMessage, request: Request): void {
    const { listing, id, orderId } = this.findOrder(message, request);
    const parts = readOrderParts(message);
    const { stopPrice, peak } = parts.terms;
    choice(message, 'OwnershipIndicator', OWNERSHIP_INDICATORS);
    const keepsStop =
      choice(message, 'StopPxIndicator', STOP_PX_INDICATORS) === 'keep' &&
      parts.type === 'trailing-stop';
    const quantity = need('OrderQty', message.number('OrderQty'));
    const { clOrdId } = request;
    const newId = clOrdId === undefined ? undefined : idOfOrder(this.sessionOf(message), clOrdId);
    request.order = { securityId: listing.securityId, orderId: message.wide('OrderID'), quantity };
    const modify = {
      op: 'modify',
      instrument: listing.id,
      id,
      price: message.number('Price') ?? UNCHANGED,
      quantity,
      remaining: UNCHANGED,
      stopPrice: keepsStop ? UNCHANGED : stopPrice!,
      peak: peak || UNCHANGED,
    } as const;
    this.submit(request, modify, {
      orderId,
      replacement: { ...replacementOf(message, parts), id: newId },
    });
  }

  private cancel(message: EtiMessage, request: Request): void {
    const { listing, id, orderId } = this.findOrder(message, request);
    refuseGiven(message, ['PartyExecutingFirm']);
    request.order = { securityId: listing.securityId, orderId: message.wide('OrderID') };
    const cancel = { op: 'cancel', instrument: listing.id, id } as const;
    this.submit(request, cancel, orderId === undefined ? undefined : { orderId });
  }

  /** The OrderID counts if the message has one, and else the OrigClOrdID. */
  private findOrder(
    message: EtiMessage,
    request: Request,
  ): { listing: Listing; id: string; orderId?: number } {
    const listing = listingOf(this.host, message);
    const orderId = message.wide('OrderID');
    request.clOrdId = message.identifier('ClOrdID');
    request.origClOrdId = message.identifier('OrigClOrdID');
    if (orderId === undefined) {
      const origClOrdId = need('OrigClOrdID', request.origClOrdId);
      return { listing, id: idOfOrder(this.sessionOf(message), origClOrdId) };
    }
    const number = this.host.gateway.control.state.names.instrumentNumber(listing.id);
    return { listing, id: String(orderId), orderId: orderNumberIn(orderId, number) };
  }

  private sessionOf(message: EtiMessage): number {
    return message.number('TargetPartyIDSessionID') ?? this.host.sessionId;
  }

  private submit(request: Request, command: EntryCommand, amendment?: Amendment): void {
    this.host.submit(
      request,
      checkEntry(command) ?? (amendment ? Object.assign(command, { amendment }) : command),
    );
  }

  /** With no target, it is for the session's own orders. */
  private cancelAll(message: EtiMessage, request: Request): void {
    const { host } = this;
    refuseGiven(message, ['Price']);
    const reach = message.has('SecurityID')
      ? { instrument: listingOf(host, message).id }
      : { product: segmentOf(host, message).product };
    const ownerId = message.number('TargetPartyIDExecutingTrader');
    const owner =
      ownerId === undefined ? undefined : host.gateway.control.state.names.user(ownerId);
    if (ownerId !== undefined && owner?.member !== host.member) {
      throw new Rejection('unknown-user', `the member has no user with the id ${ownerId}`);
    }
    const command = commandOf({
      op: 'mass-cancel',
      ...reach,
      scope: owner && !message.has('TargetPartyIDSessionID') ? 'member' : 'session',
      side: choice(message, 'Side', SIDES),
      only: 'orders',
      owner: owner?.user,
    });
    // If it has found orders, their report has taken this handler away.
    request.onAnswer = (answer) =>
      host.respond(request, ETI.DeleteAllOrderNRResponse, { MassActionReportID: timeOf(answer) });
    host.submit(
      request,
      Object.assign(command, { session: etiSessionOf(this.sessionOf(message)) }),
    );
  }

  private announceCross(message: EtiMessage, request: Request): void {
    const { host } = this;
    const instrument = listingOf(host, message).id;
    const quantity = need('OrderQty', message.number('OrderQty'));
    request.onAnswer = (answer) =>
      host.respond(request, ETI.CrossRequestResponse, { ExecID: timeOf(answer) });
    host.submit(request, commandOf({ op: 'cross-request', instrument, quantity }));
  }
}
