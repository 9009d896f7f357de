import type { RejectReason, Report } from '@parkett/schema';

const STATUS_OF_REASON: Partial<Record<RejectReason, number>> = {
  malformed: 400,
  'not-permitted': 403,
  'too-large': 413,
  throttled: 429,
  'share-exceeded': 429,
  overloaded: 503,
  damaged: 503,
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
  429: 'Too many commands, a share used up, or too many failed logons',
  503: 'This try was not taken, and can be repeated. An earlier one with its key may have been',
  504: 'No answer came in time, and the command may yet take effect',
};

export function statusOf(answer: Report): number {
  if (answer.event !== 'rejected') {
    return answer.event === 'held' ? 202 : 200;
  }
  return STATUS_OF_REASON[answer.reason] ?? (answer.reason.startsWith('unknown-') ? 404 : 422);
}

/** Whether the refusal is of one try, and says nothing about the command. */
export function isPassing(status: number): boolean {
  return status === 429 || status === 503;
}
