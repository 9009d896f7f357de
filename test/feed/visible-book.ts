import type { PublicBook, PublicBookEntry } from '@parkett/schema';

function isOpen({ phase, definition }: PublicBook): boolean {
  const isCall = /^(opening|intraday|closing|mini)-auction|-interruption$/.test(phase);
  return phase === 'continuous' || phase === 'pre-auction' || (isCall && definition!.openBook!);
}

/** The operator's book less all that is hidden, or nothing if the phase's book is not open. */
export function visibleOrders(book: PublicBook) {
  const shown = (entries: PublicBookEntry[]) =>
    entries.flatMap(({ price, quantity }) =>
      isOpen(book) && quantity > 0 ? { price, quantity } : [],
    );
  // A pro-rata book shows each level as one order.
  const side = (entries: PublicBookEntry[]) =>
    book.definition!.allocation === 'pro-rata'
      ? levelsOf(shown(entries)).map(({ price, quantity }) => ({ price, quantity }))
      : shown(entries);
  return { bids: side(book.bids), asks: side(book.asks) };
}

export function levelsOf(
  orders: { price: string | null; quantity: number }[],
  { allocation } = {},
) {
  const levels = new Map();
  for (const { price, quantity } of orders) {
    const level = levels.get(price) ?? { price, quantity: 0, orders: 0 };
    levels.set(price, { price, quantity: level.quantity + quantity, orders: level.orders + 1 });
  }
  return [...levels.values()].map((level) =>
    allocation === 'pro-rata' ? { ...level, orders: null } : level,
  );
}

export function withoutIds(book) {
  const plain = (orders) => orders.map(({ price, quantity }) => ({ price, quantity }));
  return { bids: plain(book.bids()), asks: plain(book.asks()) };
}

export const sidesOf = (book) => ({ bids: book.bids(), asks: book.asks() });
