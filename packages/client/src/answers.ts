import type { CommandInput, Report } from '@parkett/schema';

type ReportOf<Name extends Report['event']> = Extract<Report, { event: Name }>;

interface AnswerNames {
  // A freeze answers with `held`, and a quote with no quantity is no order, so it gets `done`.
  order: 'accepted' | 'held';
  modify: 'modified' | 'cancelled' | 'held';
  cancel: 'cancelled' | 'held' | 'done';
  'mass-cancel': 'done' | 'held';
  quote: 'accepted' | 'cancelled' | 'done';
  token: 'token' | 'done';
  limit: 'limit-set';
  'size-limit': 'size-limit-set';
  stop: 'stopped';
  release: 'released';
  'tes-enter': 'tes-entry';
  'tes-change': 'tes-entry';
  'tes-approve': 'tes-entry';
  'tes-withdraw': 'tes-entry';
  'rfq-accept': 'rfq';
  'rfq-change': 'rfq';
  'rfq-cancel': 'rfq';
  'rfq-decline': 'rfq-declined';
  'mistrade-decline': 'mistrade';
  'trade-reverse': 'trade-reversed';
  'trade-change': 'trade-changed';
}

/** These are answered by the event of the same name. */
type Namesake =
  | 'book'
  | 'members'
  | 'open-orders'
  | 'risk-use'
  | 'tes-rule'
  | 'tes-list'
  | 'rfq'
  | 'rfq-quote'
  | 'rfq-list'
  | 'mistrade'
  | 'mistrade-list'
  | 'trades'
  | 'positions'
  | 'published-trades'
  | 'provider-report'
  | 'quote-request';

type AnswerName<Op> = Op extends keyof AnswerNames
  ? AnswerNames[Op]
  : Op extends Namesake
    ? Op
    : 'done';

/** The direct answer to a command. A rejection is an answer like any other, not an exception. */
export type Answer<Op extends CommandInput['op'] = CommandInput['op']> = ReportOf<
  'rejected' | AnswerName<Op>
>;

/** A command without its `op`. */
export type Fields<Op extends CommandInput['op']> = Omit<Extract<CommandInput, { op: Op }>, 'op'>;

/** The answer to a command that was lost with its connection, and had no effect. */
export function notReceived(command: CommandInput): Report {
  const { instrument, id, member, requestId } = command as Fields<'order'>;
  const message = 'the connection was lost before the venue had the command';
  const time = new Date().toISOString();
  const reason = 'not-received';
  return { event: 'rejected', time, instrument, id, member, reason, message, requestId };
}
