import type { RejectReason, Report } from '@parkett/schema';

const STATUS_OF_REASON: Partial<Record<RejectReason, number>> = {
  malformed: 400,
  'not-permitted': 403,
  'too-large': 413,
  throttled: 429,
  overloaded: 503,
  unavailable: 503,
  'disk-full': 503,
  'memory-full': 503,
};

/** What each status means, for the OpenAPI document. */
export const FAILURES = {
  400: 'The request is not well-formed',
  401: 'The token is missing or unknown',
  403: 'The user may not do this',
  404: 'The venue does not know something that the request names',
  413: 'The body is too large',
  422: 'The command breaks a rule, or its idempotency key belongs to another',
  429: 'Too many commands, or too many failed logons',
  503: 'This request had no effect, and can be repeated',
  504: 'No answer came in time, and the command may yet take effect',
};

export function statusOf(answer: Report): number {
  if (answer.event !== 'rejected') {
    return answer.event === 'held' ? 202 : 200;
  }
  return STATUS_OF_REASON[answer.reason] ?? (answer.reason.startsWith('unknown-') ? 404 : 422);
}
