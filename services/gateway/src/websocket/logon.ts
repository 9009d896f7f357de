import {
  MAX_UNDECIDED,
  parseCursor,
  RECORD_LAYOUT,
  REPORT_SCOPES,
  tryParse,
  type Logon,
} from '@parkett/schema';
import * as z from 'zod';

const cursor = z.string().refine(parseCursor, { error: 'not a cursor that a gateway gave' });

const schema = z
  .strictObject({
    op: z.literal('logon'),
    token: z.string().max(1000),
    session: z.int().positive().optional(),
    cursors: z.array(cursor).max(1000).optional(),
    attempt: z.int().positive().optional(),
    unanswered: z.array(z.string().max(1000)).max(MAX_UNDECIDED).optional(),
    reports: z.enum(REPORT_SCOPES).optional(),
    stopMoves: z.boolean().optional(),
    batch: z.boolean().optional(),
    records: z.boolean().optional(),
    layout: z.literal(RECORD_LAYOUT).optional(),
  })
  .refine(({ stopMoves, reports = 'all' }) => !stopMoves || reports === 'all', {
    path: ['stopMoves'],
    error: "it needs the reports `all`, since it is others' trades that move a stop",
  }) satisfies z.ZodType<Logon>;

/** The logon, or what is wrong with it. */
export function parseLogon(raw: unknown): Logon | string {
  const parsed = tryParse(schema, raw);
  if (parsed?.success) {
    return parsed.data;
  }
  const { path, message } = parsed?.error.issues[0] ?? {
    path: [],
    message: 'a field is of the wrong type',
  };
  const cause = [path.join('.'), message.slice(0, 200)].filter(Boolean).join(': ');
  return `the first message must be like {"op":"logon","token":"..."}; ${cause}`;
}
