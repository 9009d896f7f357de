import { NO_PRICE, type Alarm } from '@parkett/schema';
import { isReached } from '../core/alarms.js';
import type { Instrument } from '../core/instrument.js';
import { detach } from '../core/ledger.js';
import type { Attachment, Order } from '../core/order.js';

function alarmOf({ id, orderId, instrument, member, terms }: Order): Alarm {
  return {
    log: terms.ownLog ?? '',
    instrument: instrument.id,
    member,
    id,
    orderId,
    price: terms.eventPrice,
    direction: terms.eventDirection!,
  };
}

/** Every partition has the indices. An instrument may be in another partition, which is told to watch it. */
function tellSource(order: Order, kind: 'watch' | 'unwatch'): void {
  const { eventInstrument: source, eventLog = '' } = order.terms;
  if (source === undefined || order.instrument.hasLeft) return;
  order.instrument.context.tell(eventLog, { kind, source, alarm: alarmOf(order) });
}

/** An on-event order that waits outside the book. */
export class EventWait implements Attachment {
  constructor(
    private readonly instrument: Instrument,
    private readonly order: Order,
  ) {
    (instrument.onEvent ??= new Set()).add(order.row);
    const { eventIndex } = order.terms;
    if (eventIndex) instrument.context.indices.get(eventIndex)!.alarms.add(alarmOf(order));
  }

  detach(): void {
    const { instrument, order } = this;
    instrument.onEvent!.delete(order.row);
    const { eventIndex } = order.terms;
    if (eventIndex) instrument.context.indices.get(eventIndex)!.alarms.remove(alarmOf(order));
    tellSource(order, 'unwatch');
  }
}

/** The order becomes a limit or market order, and queues with the triggered stops. */
function trigger(instrument: Instrument, order: Order): void {
  detach(order);
  order.type = order.price === NO_PRICE ? 'market' : 'limit';
  instrument.context.triggered.push(order);
}

export function awaitEvent(instrument: Instrument, order: Order): void {
  const { eventIndex } = order.terms;
  const index = eventIndex && instrument.context.indices.get(eventIndex);
  if (index && isReached(alarmOf(order), index.value)) return trigger(instrument, order);
  order.attachment = new EventWait(instrument, order);
  tellSource(order, 'watch');
}

/** The order may have been cancelled while the news was on its way, and its id used again. */
export function occur(instrument: Instrument, { member, id, orderId }: Alarm): void {
  const order = instrument.findBook(member)?.find(id);
  if (order?.orderId === orderId && order.type === 'on-event') trigger(instrument, order);
}
