import { RequestIdTag, type RecordReader } from '@parkett/schema';

const enum Int64 {
  /** The upper half of 2^52, which is above every price and quantity. */
  HighestHalf = 0x100000,
  NoneHalf = -0x80000000,
}

/** A positive whole number from a record, or 0 for any other value. */
export function positiveAt(view: DataView, at: number): number {
  const high = view.getUint32(at + 4, true);
  return high < Int64.HighestHalf ? high * 0x100000000 + view.getUint32(at, true) : 0;
}

export function isNoneAt(view: DataView, at: number): boolean {
  return view.getInt32(at + 4, true) === Int64.NoneHalf && view.getInt32(at, true) === 0;
}

/** Where the parts of a command's record lie. Each offset is that of a part's two length bytes. */
export class EntryParts {
  view: DataView = new DataView(new ArrayBuffer(0));
  requestId = 0;
  id = 0;
  /** Just behind the id, where an order has its terms. */
  idEnd = 0;
  end = 0;

  /** False if the record is damaged, or if its request id is an idempotency key or not ASCII. */
  locate({ view, end }: RecordReader, requestId: number): boolean {
    if (requestId + 2 > end) return false;
    const id = requestId + 2 + view.getUint16(requestId, true);
    if (id + 2 > end) return false;
    if (view !== this.view) this.view = view;
    this.requestId = requestId;
    this.id = id;
    this.idEnd = id + 2 + view.getUint16(id, true);
    this.end = end;
    return this.idEnd <= end && (id === requestId + 2 || this.hasPlainRequestId());
  }

  private hasPlainRequestId(): boolean {
    const { view, id } = this;
    const start = this.requestId + 3;
    const tag = view.getUint8(start - 1);
    if (tag === RequestIdTag.Integer) {
      return id === start + 8 && Math.abs(view.getInt32(start + 4, true)) < Int64.HighestHalf;
    }
    for (let at = start; at < id; at++) {
      if (view.getInt8(at) <= 0) return false;
    }
    return tag === RequestIdTag.Text;
  }
}
