import { UsageError } from '@parkett/files/errors';
import {
  definedOnly,
  deskOf,
  type CommandInput,
  type Report,
  type VenueEvent,
} from '@parkett/schema';
import { Pipeline, rejectionError, withoutBookkeeping } from '@parkett/sender/pipeline';
import { withSession, type VenueOptions } from '../gateway/session.js';
import { checkCommand } from '../options/check.js';
import { describeEvent } from '../output/describe-event.js';
import { Output } from '../output/output.js';

export interface OffBookOptions extends VenueOptions {
  member?: string;
  user?: string;
}

export type ListOp = 'tes-list' | 'rfq-list' | 'mistrade-list';

const WHICH_MEMBER = "with the operator's token, say for whom you act with --member";

/** This is a fault of the call, and no result. Its reason code is that of any missing field. */
function lacksMember(report: Report): boolean {
  return report.event === 'rejected' && report.message.endsWith('needs a member to act for');
}

function commandOf(fields: object, { member, user }: OffBookOptions): CommandInput {
  const command = definedOnly({ ...fields, member, user }) as CommandInput;
  checkCommand(command);
  return command;
}

/** Gives one command to TES or EnLight, and prints what it causes. A rejection is a result too. */
export async function giveOffBook(fields: object, options: OffBookOptions): Promise<void> {
  const command = commandOf(fields, options);
  const output = new Output();
  await withSession(options, 'own', async (client) => {
    client.on('report', (report) => {
      if (report.event === 'done' || lacksMember(report)) return;
      const event = withoutBookkeeping(report);
      output.line(options.json ? JSON.stringify(event) : describeEvent(event));
    });
    const pipeline = new Pipeline(client);
    const answer = await pipeline.ask(command);
    if (lacksMember(answer)) throw new UsageError(WHICH_MEMBER);
    // A trade follows the answer, and the desk's `sync` follows the trade.
    if (answer.event !== 'rejected') await pipeline.ask({ op: 'sync', desk: deskOf(command) });
  });
  await output.flush();
}

/** Prints each open entry, standing rule, RFQ, quote and application on a line of its own. */
export async function listOffBook(
  op: ListOp,
  options: OffBookOptions & { instrument?: string },
): Promise<void> {
  const command = commandOf({ op, instrument: options.instrument }, options);
  const rows: object[] = [];
  await withSession(options, 'none', async (client) => {
    const pipeline = new Pipeline(client);
    let after: string | undefined;
    do {
      const page = await pipeline.ask(definedOnly({ ...command, after }) as CommandInput);
      if (lacksMember(page)) throw new UsageError(WHICH_MEMBER);
      if (page.event === 'rejected') throw rejectionError(page);
      if (page.event === 'tes-list') {
        if (!after) rows.push(...page.rules.map((rule) => ({ event: 'tes-rule', ...rule })));
        rows.push(...page.entries.map((entry) => ({ event: 'tes-entry', ...entry })));
      } else if (page.event === 'mistrade-list') {
        rows.push(...page.applications.map((one) => ({ event: 'mistrade', ...one })));
      } else if (page.event === 'rfq-list') {
        for (const { quotes, ...rfq } of page.rfqs) {
          rows.push(
            { event: 'rfq', ...rfq },
            ...quotes.map((one) => ({ event: 'rfq-quote', ...one })),
          );
        }
      }
      after = (page as { next?: string }).next;
    } while (after !== undefined);
  });
  const output = new Output();
  for (const row of rows)
    output.line(options.json ? JSON.stringify(row) : describeEvent(row as VenueEvent));
  if (rows.length === 0 && !options.json) output.line('Nothing is open.');
  await output.flush();
}
