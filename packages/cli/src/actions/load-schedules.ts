import { readSchedules } from '@parkett/files/schedules';
import type { VenueOptions } from '../gateway/session.js';
import { giveCommands } from './give-commands.js';

export async function loadSchedules(path: string, options: VenueOptions): Promise<void> {
  const schedules = await readSchedules(path);
  const names = schedules.map(({ id }) => id);
  const next = `Put instruments on one with: parkett schedule assign ${names[0]} ID...`;
  await giveCommands(schedules, options, `Loaded ${names.join(', ')}. ${next}`);
}
