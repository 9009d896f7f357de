import type { PublicAuction, PublicBook, PublicBookEntry } from '@parkett/schema';

function executable(orders: PublicBookEntry[], accepts: (limit: number) => boolean): number {
  return orders
    .filter(({ price }) => price === null || accepts(Number(price)))
    .reduce((sum, order) => sum + order.quantity + order.hidden, 0);
}

/**
 * The auction result, found by trying each of the given ticks. They must rise, and reach beyond
 * every limit and the reference price at both ends, so that a tie at an end means an open end.
 */
export function bruteForceAuction(
  book: PublicBook,
  ticks: readonly number[],
): PublicAuction | undefined {
  let kept = ticks.map((price) => {
    const demand = executable(book.bids, (limit) => limit >= price);
    const supply = executable(book.asks, (limit) => limit <= price);
    return { price, volume: Math.min(demand, supply), surplus: demand - supply };
  });
  const most = Math.max(...kept.map(({ volume }) => volume));
  if (most === 0) return undefined;
  kept = kept.filter(({ volume }) => volume === most);
  const least = Math.min(...kept.map(({ surplus }) => Math.abs(surplus)));
  kept = kept.filter(({ surplus }) => Math.abs(surplus) === least);

  const highestBid = kept.findLast(({ surplus }) => surplus > 0);
  const lowestAsk = kept.find(({ surplus }) => surplus < 0);
  if (highestBid && lowestAsk) kept = [highestBid, lowestAsk];
  else if (highestBid && highestBid.price !== ticks.at(-1)) kept = [highestBid];
  else if (lowestAsk && lowestAsk.price !== ticks[0]) kept = [lowestAsk];

  const reference = Number(book.referencePrice);
  const middle = (kept[0]!.price + kept.at(-1)!.price) / 2;
  const { price, surplus } =
    book.referencePrice === null
      ? kept.find((candidate) => candidate.price >= middle)!
      : kept.reduce((a, b) =>
          Math.abs(a.price - reference) < Math.abs(b.price - reference) ? a : b,
        );
  const surplusSide = surplus > 0 ? 'buy' : 'sell';
  return {
    price: String(price),
    quantity: most,
    surplus: least,
    surplusSide: surplus === 0 ? null : surplusSide,
  };
}
