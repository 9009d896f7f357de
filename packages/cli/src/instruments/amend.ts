import type { InstrumentInput } from '@parkett/schema';
import { giveCommands } from '../desk/give-commands.js';
import { counted } from '../output/notation.js';
import { Pipeline, refusal } from '../sending/pipeline.js';
import { withSession, type VenueOptions } from '../sending/session.js';
import { currentDefinitions } from './definitions.js';

/** An `instrument` command replaces the whole definition, so the rest is read and sent back. */
export async function amendInstruments(
  names: string[],
  change: Partial<InstrumentInput>,
  options: VenueOptions,
  outcome: string,
): Promise<void> {
  const definitions = await withSession(options, 'none', (client) =>
    currentDefinitions(new Pipeline(client), names),
  );
  const commands = definitions.map((definition) => {
    if ('event' in definition) throw refusal(definition);
    return { ...definition, ...change };
  });
  const subject =
    names.length === 1 ? `${names[0]} is` : `${counted(names.length, 'instrument')} are`;
  await giveCommands(commands, options, `${subject} ${outcome}.`);
}
