import { formatPrice, Rejection, type PublicRfq, type RfqListEvent } from '@parkett/schema';
import { ETI, type EtiField } from '@parkett/t7';
import { memberOfFirm, numberOfRef } from '../ids.js';
import {
  choice,
  commandOf,
  listingOf,
  need,
  refuseGiven,
  type EtiMessage,
  type Handler,
  type Handlers,
  type Host,
  type Request,
} from '../request.js';
import { SIDES, readTradeLabels } from '../terms.js';

type Listed = RfqListEvent['rfqs'][number];

const IS_SMART = { 2: false, 100: true, 101: true };
const AUTO_EX_TYPES = { 1: 'midpoint', 2: 'best-bid', 3: 'best-ask', 4: 'limit' };
/** The only status that a respondent can set: it will not quote. */
const QUOTING_STATUSES = { 3: 'rfq-decline' };

function priceIn(message: EtiMessage, name: EtiField): string | undefined {
  const price = message.number(name);
  return price === undefined ? undefined : formatPrice(price);
}

function timeLeft(message: EtiMessage, { timeUs }: Request): string | undefined {
  const until = message.wide('ValidUntilTime');
  if (until === undefined) return undefined;
  const leftMs = Number(until / 1_000_000n) - Math.floor(timeUs / 1000);
  if (leftMs <= 0) throw new Rejection('invalid-value', 'ValidUntilTime has passed');
  return `${leftMs}ms`;
}

function readAutoEx(message: EtiMessage): object | undefined {
  const type = choice(message, 'AutoExecType', AUTO_EX_TYPES);
  const seconds = message.number('AutoExecExposureDuration');
  if (type === undefined) return undefined;
  return {
    limit:
      type === 'limit' ? need('AutoExecLimitPrice', priceIn(message, 'AutoExecLimitPrice')) : type,
    after: seconds === undefined ? undefined : `${seconds}s`,
    minimumQuotes: message.number('AutoExecMinNoOfQuotes'),
  };
}

function readRfq(host: Host, message: EtiMessage, request: Request): object {
  const { names } = host.gateway.control.state;
  refuseGiven(message, ['BidPx', 'OfferPx', 'SettlDate', 'AutoExecReferencePriceOffset']);
  choice(message, 'SideDisclosureInstruction', { 1: true });
  const respondents = message
    .group('XetraEnLightTargetParties')
    .map((party) =>
      memberOfFirm(names, need('TargetPartyExecutingFirm', party.text('TargetPartyExecutingFirm'))),
    );
  return {
    op: 'rfq',
    instrument: listingOf(host, message).id,
    id: message.text('QuoteReqID'),
    side: choice(message, 'Side', SIDES),
    quantity: need('OrderQty', message.number('OrderQty')),
    respondents: respondents.length > 0 ? respondents : undefined,
    smart: choice(message, 'RespondentType', IS_SMART),
    duration: timeLeft(message, request),
    client: message.text('FreeText5'),
    autoEx: readAutoEx(message),
    labels: readTradeLabels(message),
  };
}

function readUpdate(message: EtiMessage, { quantity }: Listed): object {
  if (message.text('QuoteCondition') === 'B') return { op: 'rfq-cancel' };
  const limit = priceIn(message, 'AutoExecLimitPrice');
  if (limit === undefined || (message.number('OrderQty') ?? quantity) !== quantity) {
    throw new Rejection(
      'not-supported',
      'an update can only close a negotiation, or change its AutoExecLimitPrice',
    );
  }
  return { op: 'rfq-change', limit, labels: readTradeLabels(message) };
}

function readQuote(message: EtiMessage, _: Listed, request: Request): object {
  const sizes = new Set([message.number('BidSize'), message.number('OfferSize')].filter(Boolean));
  if (sizes.size > 1)
    throw new Rejection('not-supported', 'BidSize and OfferSize must be the same');
  const [bid, ask] = [priceIn(message, 'BidPx'), priceIn(message, 'OfferPx')];
  return {
    op: 'rfq-quote',
    bid,
    ask,
    quantity: [...sizes][0],
    validFor: timeLeft(message, request),
    labels: readTradeLabels(message),
  };
}

function readHit(message: EtiMessage, { quotes, quantity }: Listed): object {
  const quoteId = message.number('QuoteID');
  const quote = quotes.find((one) => one.quote && numberOfRef(one.quote) === quoteId)?.quote;
  if (quoteId !== undefined && quote === undefined) {
    throw new Rejection('no-quote', `no firm quote has the QuoteID ${quoteId}`);
  }
  if ((message.number('OrderQty') ?? quantity) !== quantity) {
    throw new Rejection(
      'not-supported',
      `OrderQty must be the whole of the negotiation, which is ${quantity}`,
    );
  }
  return {
    op: 'rfq-accept',
    side: choice(message, 'Side', SIDES),
    limit: priceIn(message, 'Price'),
    labels: readTradeLabels(message),
    quote,
  };
}

function readStatus(message: EtiMessage): object {
  return { op: need('QuotingStatus', choice(message, 'QuotingStatus', QUOTING_STATUSES)) };
}

async function findRfq(host: Host, message: EtiMessage, request: Request): Promise<Listed> {
  const id = need('NegotiationID', message.number('NegotiationID'));
  let after: string | undefined;
  do {
    const page = (await host.ask(request, commandOf({ op: 'rfq-list', after }))) as RfqListEvent;
    const rfq = page.rfqs.find(({ ref }) => numberOfRef(ref) === id);
    if (rfq) return rfq;
    after = page.next;
  } while (after !== undefined);
  throw new Rejection(
    'unknown-ref',
    `no open negotiation of the member has the NegotiationID ${id}`,
  );
}

export function enlightHandlers(host: Host): Handlers {
  const submit = (message: EtiMessage, request: Request, input: object): void => {
    const isHit = message.layout === ETI.XetraEnLightHitQuoteRequest;
    const echoed = {
      QuoteReqID: message.text('QuoteReqID'),
      QuoteID: message.wide('QuoteID'),
      FirmTradeID: message.text('FirmTradeID'),
    };
    request.onAnswer = (answer) => {
      const { ref, instrument } = answer as PublicRfq;
      const SecurityID = host.gateway.control.state.listings.find(instrument)!.securityId;
      const response = isHit ? ETI.XetraEnLightDealResponse : ETI.XetraEnLightQuoteResponse;
      host.respond(request, response, { ...echoed, SecurityID, NegotiationID: numberOfRef(ref) });
    };
    host.submit(request, commandOf(input));
  };
  const onRfq =
    (read: (message: EtiMessage, rfq: Listed, request: Request) => object): Handler =>
    (message, request) =>
      host.hold(request, async () => {
        const rfq = await findRfq(host, message, request);
        submit(message, request, { ...read(message, rfq, request), ref: rfq.ref });
      });
  return [
    [
      ETI.XetraEnLightOpenNegotiationRequest,
      (message, request) => submit(message, request, readRfq(host, message, request)),
    ],
    [ETI.XetraEnLightUpdateNegotiationRequest, onRfq(readUpdate)],
    [ETI.XetraEnLightEnterQuoteRequest, onRfq(readQuote)],
    [ETI.XetraEnLightHitQuoteRequest, onRfq(readHit)],
    [ETI.XetraEnLightQuotingStatusRequest, onRfq(readStatus)],
  ];
}
