import { counted } from '@parkett/files/errors';
import type { CommandInput, VenueEvent } from '@parkett/schema';
import { Pipeline, withoutBookkeeping } from '@parkett/sender/pipeline';
import { withSession, type VenueOptions } from '../gateway/session.js';
import { checkCommand } from '../options/check.js';
import { describeEvent } from '../output/describe-event.js';
import { Output } from '../output/output.js';

/** A command for the whole market can cause thousands of events, and people get the first few. */
const EVENTS_FOR_PEOPLE = 20;

function summarize(counts: Map<string, number>): string {
  const parts = [...counts].map(([event, count]) => counted(count, `"${event}" event`));
  return parts.length > 0 ? `Done: ${parts.join(', ')}.` : 'Done, with no events.';
}

/** Gives commands as the operator, and prints the events that they cause. */
export async function giveCommands(
  commands: CommandInput[],
  options: VenueOptions,
  conclusion?: string,
): Promise<void> {
  commands.forEach(checkCommand);
  const output = new Output();
  const counts = new Map<string, number>();
  let seen = 0;
  const show = (event: VenueEvent): void => {
    if (event.event === 'done' || event.event === 'rejected') return;
    counts.set(event.event, (counts.get(event.event) ?? 0) + 1);
    if (options.json) output.line(JSON.stringify(event));
    else if (++seen <= EVENTS_FOR_PEOPLE) output.line(describeEvent(event));
    else if (seen === EVENTS_FOR_PEOPLE + 1) output.line('… (--json lists them all)');
  };
  await withSession(options, 'own', async (client) => {
    const pipeline = new Pipeline(client);
    client.on('report', (report) => show(withoutBookkeeping(report)));
    await pipeline.demandAll(commands);
  });
  if (!options.json) output.line(conclusion ?? summarize(counts));
  await output.flush();
}
