import { counted } from '@parkett/files/errors';
import type { CommandInput } from '@parkett/schema';
import type { VenueOptions } from '../gateway/session.js';
import { giveCommands } from './give-commands.js';

/** A field that is null is removed. */
export async function amendInstruments(
  names: string[],
  change: Record<string, unknown>,
  options: VenueOptions,
  outcome: string,
): Promise<void> {
  const commands = names.map((id) => ({ ...change, op: 'instrument-change', id }) as CommandInput);
  const subject =
    names.length === 1 ? `${names[0]} is` : `${counted(names.length, 'instrument')} are`;
  await giveCommands(commands, options, `${subject} ${outcome}.`);
}
