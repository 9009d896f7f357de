import {
  formatPrice,
  Rejection,
  type PublicTesEntry,
  type Report,
  type TesListEvent,
} from '@parkett/schema';
import { ETI } from '@parkett/t7';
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

const TRADE_TYPES = { 54: 'otc', 1005: 'lis' };

interface Deal {
  buyer: string;
  seller: string;
  quantity: number;
  price: string;
}

function readDeal({ gateway }: Host, message: EtiMessage): Deal {
  refuseGiven(message, ['SettlDate', 'SettlCurrFxRate', 'TradeReportText']);
  const allocations = message.group('SideAllocGrp');
  const [buy, sell] = ['buy', 'sell'].map((side) =>
    allocations.find((one) => choice(one, 'Side', SIDES) === side),
  );
  if (
    allocations.length !== 2 ||
    !buy ||
    !sell ||
    buy.number('AllocQty') !== sell.number('AllocQty')
  ) {
    throw new Rejection(
      'not-supported',
      'SideAllocGrp must have one buyer and one seller, with the same AllocQty',
    );
  }
  const memberIn = (allocation: EtiMessage): string => {
    refuseGiven(allocation, ['TESEnrichmentRuleID']);
    return memberOfFirm(
      gateway.control.state.names,
      need('PartyExecutingFirm', allocation.text('PartyExecutingFirm')),
    );
  };
  return {
    buyer: memberIn(buy),
    seller: memberIn(sell),
    quantity: need('AllocQty', buy.number('AllocQty')),
    price: formatPrice(need('LastPx', message.number('LastPx'))),
  };
}

async function findEntry(
  host: Host,
  message: EtiMessage,
  request: Request,
): Promise<PublicTesEntry> {
  const packageId = need('PackageID', message.number('PackageID'));
  let after: string | undefined;
  do {
    const page = (await host.ask(request, commandOf({ op: 'tes-list', after }))) as TesListEvent;
    const entry = page.entries.find(({ ref }) => numberOfRef(ref) === packageId);
    if (entry) return entry;
    after = page.next;
  } while (after !== undefined);
  throw new Rejection('unknown-ref', `no open entry of the member has the PackageID ${packageId}`);
}

function readChange(host: Host, message: EtiMessage, entry: PublicTesEntry): object {
  const { buyer, seller, quantity, price } = readDeal(host, message);
  if (buyer !== entry.buyer || seller !== entry.seller) {
    throw new Rejection(
      'not-supported',
      "an entry's buyer and seller can't change; delete it, and enter a new one",
    );
  }
  return { op: 'tes-change', quantity, price };
}

function readApproval(message: EtiMessage, { quantity }: PublicTesEntry): object {
  if ((message.number('AllocQty') ?? quantity) !== quantity) {
    throw new Rejection('stale-revision', `AllocQty must be the entry's, which is ${quantity}`);
  }
  return {
    op: 'tes-approve',
    revision: need('TESExecID', message.number('TESExecID')),
    labels: readTradeLabels(message),
  };
}

/** The TESExecID is the entry's revision. */
export function tesHandlers(host: Host): Handlers {
  const submit = (message: EtiMessage, request: Request, input: object): void => {
    const TradeReportID = message.text('TradeReportID');
    request.onAnswer = (answer: Report) =>
      host.respond(request, ETI.TESResponse, {
        TESExecID: (answer as PublicTesEntry).revision,
        TradeReportID,
      });
    host.submit(request, commandOf(input));
  };
  const onEntry =
    (read: (message: EtiMessage, entry: PublicTesEntry) => object): Handler =>
    (message, request) =>
      host.hold(request, async () => {
        const entry = await findEntry(host, message, request);
        submit(message, request, { ...read(message, entry), ref: entry.ref });
      });
  const enter: Handler = (message, request) =>
    submit(message, request, {
      op: 'tes-enter',
      instrument: listingOf(host, message).id,
      id: message.text('TradeReportID'),
      type: need('TrdType', choice(message, 'TrdType', TRADE_TYPES)),
      ...readDeal(host, message),
    });
  return [
    [ETI.EnterTESTradeRequest, enter],
    [ETI.ModifyTESTradeRequest, onEntry((message, entry) => readChange(host, message, entry))],
    [ETI.ApproveTESTradeRequest, onEntry(readApproval)],
    [ETI.DeleteTESTradeRequest, onEntry(() => ({ op: 'tes-withdraw' }))],
  ];
}
