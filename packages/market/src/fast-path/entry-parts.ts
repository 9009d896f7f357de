import { getTerms, PLAIN_TERMS, RequestIdTag, type OrderTerms } from '@parkett/schema';
import { INPUT, INPUT_BYTES } from './staging.js';

const enum Int64 {
  /** The upper half of 2^52, which is above every price and quantity. */
  HighestHalf = 0x100000,
  NoneHalf = -0x80000000,
}

/** A part's length, its tag and eight bytes. */
const INTEGER_REQUEST_ID_BYTES = 11;

/** A positive whole number from a record, or 0 for any other value. */
export function positiveAt(at: number): number {
  const high = INPUT.getUint32(at + 4, true);
  return high < Int64.HighestHalf ? high * 0x100000000 + INPUT.getUint32(at, true) : 0;
}

export function isNoneAt(at: number): boolean {
  return INPUT.getInt32(at + 4, true) === Int64.NoneHalf && INPUT.getInt32(at, true) === 0;
}

/** Where the parts of a command's record lie. Each offset is that of a part's two length bytes. */
export class EntryParts {
  requestId = 0;
  id = 0;
  /** Just behind the id, where an order has its terms. */
  idEnd = 0;
  /** The terms of the last order in this input, and where they lie. Most orders repeat them. */
  terms = PLAIN_TERMS;
  termsStart = 0;
  termsEnd = 0;

  forgetTerms(): void {
    this.termsStart = this.termsEnd = 0;
  }

  /** False if the record is damaged, or if its request id is an idempotency key or not ASCII. */
  locate(requestId: number, end: number): boolean {
    if (requestId + 4 > end) return false;
    const lengthAndTag = INPUT.getInt32(requestId, true);
    const id = requestId + 2 + (lengthAndTag & 0xffff);
    if (id + 2 > end) return false;
    const idEnd = id + 2 + INPUT.getUint16(id, true);
    this.requestId = requestId;
    this.id = id;
    this.idEnd = idEnd;
    if (idEnd > end) return false;
    const tag = (lengthAndTag >> 16) & 0xff;
    if (id - requestId === INTEGER_REQUEST_ID_BYTES && tag === RequestIdTag.Integer) {
      return Math.abs(INPUT.getInt32(id - 4, true)) < Int64.HighestHalf;
    }
    return id === requestId + 2 || (tag === RequestIdTag.Text && this.hasPlainText());
  }

  /** The terms that end an order's record, unless that is damaged. */
  readTerms(end: number): OrderTerms | undefined {
    const { idEnd, termsStart } = this;
    if (end - idEnd === this.termsEnd - termsStart && termsStart > 0) {
      const shift = termsStart - idEnd;
      let at = idEnd;
      while (at + 4 < end && INPUT.getInt32(at, true) === INPUT.getInt32(at + shift, true)) at += 4;
      if (at + 4 >= end && this.endsAlike(end, shift)) return this.terms;
    }
    if (idEnd + 2 > end || idEnd + 2 + INPUT.getUint16(idEnd, true) !== end) return undefined;
    this.terms = getTerms(INPUT_BYTES, INPUT, idEnd + 2, end);
    this.termsStart = idEnd;
    this.termsEnd = end;
    return this.terms;
  }

  private endsAlike(end: number, shift: number): boolean {
    if (end - this.idEnd < 4)
      return INPUT.getUint16(this.idEnd, true) === 0 && end - this.idEnd === 2;
    return INPUT.getInt32(end - 4, true) === INPUT.getInt32(end - 4 + shift, true);
  }

  private hasPlainText(): boolean {
    for (let at = this.requestId + 3; at < this.id; at++) {
      if (INPUT.getInt8(at) <= 0) return false;
    }
    return true;
  }
}
