import type { AnswerName, CommandInput, Report } from '@parkett/schema';

type ReportOf<Name extends Report['event']> = Extract<Report, { event: Name }>;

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
