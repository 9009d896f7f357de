// The few sizes and offsets of T7's Enhanced Trading Interface 14.1 that the yardstick needs.

export enum HeaderAt {
  bodyLen = 0,
  templateId = 4,
  /** In a request. */
  msgSeqNum = 16,
}

/** Prices have eight decimals, and quantities four. */
export enum Unit {
  cent = 1e6,
  share = 1e4,
}

export const NEW_ORDER = {
  id: 10139,
  size: 120,
  clOrdId: 24,
  securityId: 80,
  orderQty: 96,
  price: 104,
  side: 112,
};
export const DELETE_ORDER = {
  id: 10109,
  size: 120,
  origClOrdId: 40,
  securityId: 48,
  marketSegmentId: 72,
};

/** An offset of 0 means that the message lacks the field. */
export interface AnswerLayout {
  readonly id: number;
  readonly size: number;
  readonly sendingTime: number;
  readonly msgSeqNum: number;
  readonly orderId: number;
  readonly clOrdId: number;
  readonly securityId: number;
  readonly leavesQty: number;
  /** Of its one fill: a price, and then a quantity. */
  readonly fill: number;
}

export const RESPONSE = { sendingTime: 40, msgSeqNum: 48, orderId: 72, clOrdId: 80 };

export const NEW_ORDER_RESPONSE: AnswerLayout = {
  id: 10101,
  size: 152,
  ...RESPONSE,
  securityId: 88,
  leavesQty: 104,
  fill: 0,
};
export const DELETE_ORDER_RESPONSE: AnswerLayout = {
  id: 10110,
  size: 144,
  ...RESPONSE,
  securityId: 96,
  leavesQty: 120,
  fill: 0,
};
export const EXECUTION_RESPONSE: AnswerLayout = {
  id: 10103,
  size: 216,
  ...RESPONSE,
  securityId: 96,
  leavesQty: 128,
  fill: 184,
};
export const EXECUTION_NOTIFICATION: AnswerLayout = {
  id: 10104,
  size: 208,
  sendingTime: 24,
  msgSeqNum: 0,
  orderId: 64,
  clOrdId: 72,
  securityId: 88,
  leavesQty: 104,
  fill: 176,
};

export function blankOf({ id, size }: { id: number; size: number }): Buffer {
  const bytes = Buffer.alloc(size);
  bytes.writeUInt32LE(size, HeaderAt.bodyLen);
  bytes.writeUInt16LE(id, HeaderAt.templateId);
  return bytes;
}

export function get64(view: DataView, at: number): number {
  return view.getUint32(at, true) + 2 ** 32 * view.getInt32(at + 4, true);
}

export function set64(view: DataView, at: number, value: number): void {
  view.setUint32(at, value >>> 0, true);
  view.setInt32(at + 4, Math.floor(value / 2 ** 32), true);
}

/** Gives the size of the message at an offset, or 0 unless all of it is there. */
export function wholeSizeAt(view: DataView, at: number, end: number): number {
  if (at + 4 > end) return 0;
  const size = view.getUint32(at + HeaderAt.bodyLen, true);
  return at + size <= end ? size : 0;
}
