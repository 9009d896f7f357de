import { changedTerms, PLAIN_TERMS, withTerms, type OrderTerms } from '../generated/terms.js';

export function encodeTerms(terms: OrderTerms): unknown {
  return changedTerms(terms);
}

export function decodeTerms(stored: unknown): OrderTerms {
  return withTerms(PLAIN_TERMS, stored as object);
}
