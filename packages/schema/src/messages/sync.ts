import * as z from 'zod';
import { DESKS, type DeskName } from '../desk-names.js';
import { ROLES } from '../vocabulary.js';
import { defineCommand, envelope } from './declare.js';

export interface SyncCommand {
  readonly op: 'sync';
  readonly desk?: DeskName;
}

export const SYNC_COMMANDS = {
  sync: defineCommand({
    summary: 'Wait until all earlier commands have been applied',
    since: 1,
    // Or to the desk that it names.
    to: 'control',
    roles: ROLES,
    operator: 'itself',
    answers: ['done'],
    query: true,
    schema: z.strictObject({ op: z.literal('sync'), ...envelope, desk: z.enum(DESKS).optional() }),
    read: ({ op, desk }): SyncCommand => ({ op, desk }),
  }),
};
