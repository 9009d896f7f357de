import { deskOf, type CommandInput, type Report } from '@parkett/protocol';

type ReportOf<Name extends Report['event']> = Extract<Report, { event: Name }>;

interface AnswerNames {
  order: 'accepted';
  modify: 'modified' | 'cancelled';
  cancel: 'cancelled';
  quote: 'accepted' | 'cancelled';
  book: 'book';
  token: 'token';
}

/** The direct answer to a command. A rejection is an answer like any other, not an exception. */
export type Answer<Op extends CommandInput['op'] = CommandInput['op']> = ReportOf<
  'rejected' | (Op extends keyof AnswerNames ? AnswerNames[Op] : 'done')
>;

/** A command without its `op`. */
export type Fields<Op extends CommandInput['op']> = Omit<Extract<CommandInput, { op: Op }>, 'op'>;

/** The answer to a command that was lost with its connection, if it is one that can be lost. */
export function notReceived(command: CommandInput): Report | undefined {
  const { instrument, id, member, requestId } = command as Fields<'order'>;
  // A command for the whole venue may have been applied, and bears a repeat.
  if (typeof instrument !== 'string' && deskOf(command) === undefined) {
    return undefined;
  }
  const message = 'the connection was lost before the venue had the command';
  const time = new Date().toISOString();
  const reason = 'not-received';
  return { event: 'rejected', time, instrument, id, member, reason, message, requestId };
}
