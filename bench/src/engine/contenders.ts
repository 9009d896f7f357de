import { PRICE_SCALE, type CommandInput } from '@parkett/protocol';
import { OrderBook, Side, type IProcessOrder, type LimitOrderOptions } from 'nodejs-order-book';
import type { Message } from './flow.js';
import { decoded, INSTRUMENT, Rig } from './rig.js';

/** An engine with the messages already in its own input form, so that neither is timed on parsing. */
export interface Contender {
  /** Plays all messages on an empty book, and returns the traded quantity. */
  play(): number;
  /** The same, but lists each trade as `quantity@price resting/incoming`. Not for timing. */
  listTrades(): string[];
}

export function toCommand({ action, id, side, price, quantity }: Message): CommandInput {
  const instrument = INSTRUMENT;
  if (action === 'cancel') return { op: 'cancel', instrument, id };
  if (action === 'modify') return { op: 'modify', instrument, id, price, remaining: quantity };
  return {
    op: 'order',
    instrument,
    id,
    side,
    price,
    quantity,
    condition: action === 'ioc' ? 'ioc' : undefined,
  };
}

export function parkett(messages: readonly Message[]): Contender {
  const commands = messages.map((message) => decoded(toCommand(message)));
  const referencePrice = messages[0]!.price;
  return {
    play() {
      const rig = new Rig(referencePrice);
      rig.apply(commands);
      return rig.volume;
    },
    listTrades() {
      const trades: string[] = [];
      const rig = new Rig(referencePrice, (event) => {
        if (event.event !== 'trade') return;
        const [resting, incoming] =
          event.aggressor === 'buy' ? [event.sell, event.buy] : [event.buy, event.sell];
        trades.push(`${event.quantity}@${event.price / PRICE_SCALE} ${resting.id}/${incoming.id}`);
      });
      rig.apply(commands);
      return trades;
    },
  };
}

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
export function peer(messages: readonly Message[]): Contender {
  const calls = messages.map(toPeerCall);
  return {
    play() {
      const book = new OrderBook();
      let volume = 0;
      for (const call of calls) {
        const result = callPeer(book, call);
        if (result?.err === null) volume += call.options.size - result.quantityLeft;
      }
      return volume;
    },
    listTrades() {
      const book = new OrderBook();
      return calls.flatMap((call) => {
        const result = callPeer(book, call);
        return result ? tradesOf(result, call.options.id) : [];
      });
    },
  };
}
