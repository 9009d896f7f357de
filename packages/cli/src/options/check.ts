import { UsageError } from '@parkett/files/errors';
import { idSchema, parseCommand, Rejection, type CommandInput } from '@parkett/schema';

// A bad argument is told at once, and needs no running venue.

export function checkId(argument: string, id: string | undefined): void {
  const error = id === undefined ? undefined : idSchema.safeParse(id).error;
  if (error) throw new UsageError(`${argument} must be ${error.issues[0]!.message}`);
}

export function checkCommand(command: CommandInput): void {
  const parsed = parseCommand(command);
  if (parsed instanceof Rejection) throw new UsageError(parsed.message);
}
