import { OrderBook, Side, type IProcessOrder, type LimitOrderOptions } from 'nodejs-order-book';
import type { Contender } from './contenders.js';
import type { Flow, Message } from './flow.js';

interface PeerCall {
  readonly action: Message['action'];
  readonly options: LimitOrderOptions;
}

function toPeerCall({ action, id, side, price, quantity }: Message): PeerCall {
  const timeInForce = (action === 'ioc' ? 'IOC' : 'GTC') as LimitOrderOptions['timeInForce'];
  return {
    action,
    options: {
      id,
      side: side === 'buy' ? Side.BUY : Side.SELL,
      size: quantity,
      price,
      timeInForce,
    },
  };
}

function callPeer(book: OrderBook, { action, options }: PeerCall): IProcessOrder | undefined {
  if (action !== 'cancel')
    return action === 'modify' ? book.modify(options.id, options) : book.limit(options);
  book.cancel(options.id);
  return undefined;
}

/** The peer reports the orders that are done and the one filled in part, the incoming among them. */
function tradesOf(result: IProcessOrder, incoming: string): string[] {
  const { done, partial, partialQuantityProcessed } = result;
  const fills = partial ? [...done, { ...partial, size: partialQuantityProcessed }] : done;
  return fills.flatMap((fill) =>
    fill.id !== incoming && 'price' in fill
      ? `${fill.size}@${fill.price} ${fill.id}/${incoming}`
      : [],
  );
}

/** nodejs-order-book with its defaults, which leave its journal off. */
export function peer(flow: Flow): Contender {
  const [setUp, calls] = [flow.setUp.map(toPeerCall), flow.messages.map(toPeerCall)];
  const filledBook = (): OrderBook => {
    const book = new OrderBook();
    setUp.forEach((call) => callPeer(book, call));
    return book;
  };
  return {
    prepare() {
      const book = filledBook();
      return () => {
        let volume = 0;
        for (const call of calls) {
          const result = callPeer(book, call);
          if (result?.err === null) volume += call.options.size - result.quantityLeft;
        }
        return volume;
      };
    },
    listTrades() {
      const book = filledBook();
      return calls.flatMap((call) => {
        const result = callPeer(book, call);
        return result ? tradesOf(result, call.options.id) : [];
      });
    },
  };
}
