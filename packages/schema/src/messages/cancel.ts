import * as z from 'zod';
import type { CancelCommand } from '../generated/entry-records.js';
import { cancelSchema } from '../generated/entry-shapes.js';
import { cancelOfInput, presentCancel } from '../generated/entry-values.js';
import { amendmentOf } from './entry-types.js';

export const wholeCancelSchema = cancelSchema.extend({
  anySession: z
    .boolean()
    .optional()
    .describe('Also reaches the quotes with this id that other sessions have entered'),
});

export type CancelInput = z.infer<typeof wholeCancelSchema>;

export function readCancel(input: CancelInput): CancelCommand {
  const command = cancelOfInput(input);
  return input.anySession
    ? ({ ...command, amendment: { anySession: true } } as CancelCommand)
    : command;
}

export function presentWholeCancel(command: CancelCommand): CancelInput {
  return {
    ...presentCancel(command),
    ...(amendmentOf(command)?.anySession && { anySession: true }),
  };
}
