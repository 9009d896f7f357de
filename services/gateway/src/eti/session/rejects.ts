import type { Rejection, RejectReason } from '@parkett/schema';
import { responseHeader } from '../reports/channel.js';
import type { EtiValues, Request } from '../request.js';

/** The values of SessionRejectReason that no reason of the venue stands for. */
export const REJECT_CODES = {
  value: 5,
  decryption: 7,
  template: 11,
  other: 99,
  throttle: 100,
  validation: 210,
  loggedOn: 211,
  passwordTime: 228,
} as const;

const UNAVAILABLE = 102;
const BY_REASON: Partial<Record<RejectReason, number>> = {
  'missing-field': 1,
  malformed: REJECT_CODES.value,
  'not-supported': REJECT_CODES.value,
  'field-not-allowed': REJECT_CODES.value,
  'invalid-value': REJECT_CODES.value,
  'invalid-price': REJECT_CODES.value,
  'invalid-quantity': REJECT_CODES.value,
  throttled: REJECT_CODES.throttle,
  'share-exceeded': 101,
  overloaded: UNAVAILABLE,
  unavailable: UNAVAILABLE,
  'disk-full': UNAVAILABLE,
  'memory-full': UNAVAILABLE,
  damaged: 103,
  'instrument-fault': 200,
  'unknown-order': 10_000,
  'price-check': 10_001,
  'duplicate-id': 10_002,
  'invalid-expiry': 10_008,
  'not-in-this-phase': 10_011,
  'risk-limit': 10_016,
};
const ACTIVE = 0;
const LOGGED_OUT = 4;

export function rejectFields(
  request: Request,
  { reason, message }: Pick<Rejection, 'reason' | 'message'>,
  nowUs: number,
  endsSession = false,
): EtiValues {
  return {
    ...responseHeader(request, nowUs),
    SessionRejectReason: request.rejectCode ?? BY_REASON[reason] ?? REJECT_CODES.validation,
    SessionStatus: endsSession ? LOGGED_OUT : ACTIVE,
    VarText: `${reason}: ${message}`,
  };
}
