import type { Op } from '@parkett/schema';

export type Method = 'GET' | 'POST' | 'PATCH' | 'DELETE';

/** A short route for a common command. A part of the path that starts with `:` is that field. */
export type Resource = [method: Method, path: string, op: Op, summary: string];

export const RESOURCES: Resource[] = [
  ['POST', '/orders', 'order', 'Enter an order'],
  ['GET', '/orders', 'open-orders', 'List open orders and quotes'],
  ['DELETE', '/orders', 'mass-cancel', 'Cancel all orders, or those of an instrument or a side'],
  ['PATCH', '/orders/:instrument/:id', 'modify', 'Change an order'],
  ['DELETE', '/orders/:instrument/:id', 'cancel', 'Cancel an order or a quote'],
  ['POST', '/quotes', 'quote', 'Enter or replace a quote'],
  ['GET', '/trades', 'trades', "List a day's trades"],
  ['GET', '/positions', 'positions', "List a day's positions"],
  ['GET', '/limits', 'risk-use', 'List limits and their use'],
  ['POST', '/limits', 'limit', 'Set or remove a limit'],
  ['GET', '/tes', 'tes-list', 'List open off-book entries'],
  ['POST', '/tes', 'tes-enter', 'Enter an off-book trade'],
  ['PATCH', '/tes/:ref', 'tes-change', 'Change an off-book entry'],
  ['DELETE', '/tes/:ref', 'tes-withdraw', 'Withdraw an off-book entry'],
  ['POST', '/tes/:ref/approve', 'tes-approve', 'Approve an off-book entry'],
  ['GET', '/rfqs', 'rfq-list', 'List open requests for quote'],
  ['POST', '/rfqs', 'rfq', 'Request quotes'],
  ['PATCH', '/rfqs/:ref', 'rfq-change', "Change a request's limit"],
  ['DELETE', '/rfqs/:ref', 'rfq-cancel', 'Cancel a request'],
  ['POST', '/rfqs/:ref/quotes', 'rfq-quote', 'Answer a request with a quote'],
  ['POST', '/rfqs/:ref/decline', 'rfq-decline', 'Decline a request'],
  ['POST', '/rfqs/:ref/accept', 'rfq-accept', 'Accept a quote'],
  ['POST', '/instruments', 'instrument', 'List an instrument, or change it'],
  ['GET', '/members', 'members', 'List members and their users'],
  ['POST', '/members', 'member', 'Register a member, or change it'],
  ['POST', '/tokens', 'token', "Issue, replace or revoke a user's token"],
];

const QUERIES = new Set<string>([
  ...RESOURCES.filter(([method]) => method === 'GET').map(([, , op]) => op),
  ...(['book', 'sync', 'provider-report', 'published-trades'] satisfies Op[]),
]);

/** A query changes nothing, so it is answered afresh whatever key it has. */
export function isQuery(op: string): boolean {
  return QUERIES.has(op) || op.endsWith('-list');
}
