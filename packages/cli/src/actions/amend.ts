import { counted } from '@parkett/files/errors';
import type { InstrumentInput } from '@parkett/schema';
import { currentDefinitions } from '@parkett/sender/instruments';
import { Pipeline, rejectionError } from '@parkett/sender/pipeline';
import { withSession, type VenueOptions } from '../gateway/session.js';
import { giveCommands } from './give-commands.js';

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
    if ('event' in definition) throw rejectionError(definition);
    return { ...definition, ...change };
  });
  const subject =
    names.length === 1 ? `${names[0]} is` : `${counted(names.length, 'instrument')} are`;
  await giveCommands(commands, options, `${subject} ${outcome}.`);
}
