import { TERMS_AT, type StoredOrder } from './stored-orders.js';

// A moving product's orders wait in an outbox and then at their new partition. As objects they would
// outlive several collections, each of which holds up the matcher. So a chunk travels as two values.

/** The numbers are doubles. The texts are JSON: each order's id, and then its kind, or 0 for the one before. */
export type PackedOrders = [instrument: string, numbers: Uint8Array, texts: string];

/** Member, user, side, type, condition and terms. */
type Kind = [string, string, StoredOrder[5], StoredOrder[6], StoredOrder[7], StoredOrder[8]];

/** Where a stored order has its numbers. The last is absent from most. */
const NUMBERS_AT = [3, 4, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19];
const BYTES_PER_ORDER = 8 * NUMBERS_AT.length;

export function countOf([, numbers]: PackedOrders): number {
  return numbers.length / BYTES_PER_ORDER;
}

function isSameKind(order: StoredOrder, before: StoredOrder | undefined): boolean {
  if (before === undefined || order[TERMS_AT] !== null) return false;
  const isSameOwner = order[1] === before[1] && order[2] === before[2];
  return isSameOwner && order[5] === before[5] && order[6] === before[6] && order[7] === before[7];
}

export function packOrders(instrument: string, orders: readonly StoredOrder[]): PackedOrders {
  const numbers = Buffer.alloc(orders.length * BYTES_PER_ORDER);
  const view = new DataView(numbers.buffer, numbers.byteOffset);
  const texts: (string | Kind | 0)[] = [];
  let at = 0;
  let before: StoredOrder | undefined;
  for (const order of orders) {
    const [id, member, user, , , side, type, condition, terms] = order;
    texts.push(id, isSameKind(order, before) ? 0 : [member, user, side, type, condition, terms]);
    for (const field of NUMBERS_AT) {
      view.setFloat64(at, (order[field] as number | undefined) ?? Infinity, true);
      at += 8;
    }
    before = order;
  }
  return [instrument, numbers, JSON.stringify(texts)];
}

export function* unpackOrders([, numbers, json]: PackedOrders): Generator<StoredOrder> {
  const view = new DataView(numbers.buffer, numbers.byteOffset, numbers.length);
  const texts = JSON.parse(json) as (string | Kind | 0)[];
  let at = -8;
  const next = (): number => view.getFloat64((at += 8), true);
  let kind!: Kind;
  for (let index = 0; index < texts.length; index += 2) {
    const own = texts[index + 1] as Kind | 0;
    if (own !== 0) kind = own;
    const order: StoredOrder = [
      texts[index] as string,
      kind[0],
      kind[1],
      next(),
      next(),
      kind[2],
      kind[3],
      kind[4],
      own === 0 ? null : kind[5],
      next(),
      next(),
      next(),
      next(),
      next(),
      next(),
      next(),
      next(),
      next(),
      next(),
    ];
    const reportedStopPrice = next();
    if (reportedStopPrice !== Infinity) order.push(reportedStopPrice);
    yield order;
  }
}
