import type { Draws } from '@parkett/market';
import {
  formatPrice,
  NO_PRICE,
  Rejection,
  SIDES,
  type Peg,
  type Prices,
  type RfqAcceptCommand,
  type Side,
} from '@parkett/schema';
import { isAtOrBetter, priceFor, type Quote, type Rfq } from './rfq.js';

/** A quote, and the requester's side and price against it. */
export interface Choice {
  readonly quote: Quote;
  readonly side: Side;
  readonly price: number;
}

function choicesOn(side: Side, quotes: Quote[]): Choice[] {
  return quotes.flatMap((quote) => {
    const price = priceFor(side, quote);
    return price === undefined ? [] : [{ quote, side, price }];
  });
}

function bestOf(rfq: Rfq, side: Side, quotes: Quote[], draws: Draws): Choice {
  const choices = choicesOn(side, quotes);
  if (choices.length === 0) {
    throw new Rejection('no-quote', `there is no firm ${side === 'buy' ? 'ask' : 'bid'} to accept`);
  }
  const best = choices.filter(({ price }) =>
    choices.every((other) => isAtOrBetter(side, price, other.price)),
  );
  return best[draws.upTo(best.length - 1, rfq.ref, rfq.quoteCount)]!;
}

/** A side is implied only if no other was ever on offer, so that no update can turn a trade round. */
function sideOf(rfq: Rfq, given: Side | undefined, chosen: Quote | undefined): Side {
  if (rfq.side && given && given !== rfq.side) {
    throw new Rejection('wrong-side', `the side of ${rfq.ref} is ${rfq.side}, not ${given}`);
  }
  const offered = chosen ? SIDES.filter((side) => priceFor(side, chosen)) : rfq.sidesQuoted;
  const side = rfq.side ?? given ?? (offered.length === 1 ? offered[0] : undefined);
  if (side) return side;
  throw new Rejection(
    'missing-field',
    `${rfq.ref} is quoted on both sides, so rfq-accept needs side`,
  );
}

export function checkLimit({ side, price }: Choice, limit: number | undefined): void {
  if (limit === undefined || isAtOrBetter(side, price, limit)) return;
  throw new Rejection(
    'limit-not-met',
    `the quote at ${formatPrice(price)} is worse than the limit of ${formatPrice(limit)}`,
  );
}

export function chooseByHand(rfq: Rfq, command: RfqAcceptCommand, draws: Draws): Choice {
  if (rfq.autoEx) {
    throw new Rejection('auto-ex', `${rfq.ref} has AutoEx, so it can only be changed or cancelled`);
  }
  if (rfq.quotes.length === 0) throw new Rejection('no-quote', `${rfq.ref} has no firm quote`);
  const chosen = rfq.quotes.find(({ name }) => name === command.quote);
  if (command.quote !== undefined && !chosen) {
    throw new Rejection('no-quote', `${command.quote} is no firm quote of ${rfq.ref}`);
  }
  const side = sideOf(rfq, command.side, chosen);
  const choice = bestOf(rfq, side, chosen ? [chosen] : rfq.quotes, draws);
  checkLimit(choice, command.limit);
  return choice;
}

/** Every firm quote counts towards the minimum. Only the best must meet the limit. */
export function chooseForAutoEx(rfq: Rfq, draws: Draws): Choice {
  const { quotes, autoEx } = rfq;
  if (quotes.length < autoEx!.minimumQuotes) {
    const message = `AutoEx needs ${autoEx!.minimumQuotes} firm quotes, and has ${quotes.length}`;
    throw new Rejection('no-quote', message);
  }
  return bestOf(rfq, rfq.side!, quotes, draws);
}

export function limitOf(limit: number | Peg | undefined, { bid, ask }: Prices): number | undefined {
  if (typeof limit !== 'string') return limit;
  const midpoint = bid === NO_PRICE || ask === NO_PRICE ? NO_PRICE : (bid + ask) / 2;
  const price = { 'best-bid': bid, 'best-ask': ask, midpoint }[limit];
  if (price !== NO_PRICE) return price;
  throw new Rejection(
    'limit-not-met',
    `the limit is pegged to the ${limit}, and the book has none`,
  );
}
