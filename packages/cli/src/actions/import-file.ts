import { counted } from '@parkett/files/errors';
import { readInstrumentFile } from '@parkett/files/instruments';
import { loadInstruments } from '@parkett/sender/instruments';
import { Pipeline } from '@parkett/sender/pipeline';
import { withSession, type VenueOptions } from '../gateway/session.js';
import { checkId } from '../options/check.js';
import { printLines } from '../output/output.js';

export interface ImportOptions extends VenueOptions {
  schedule?: string;
  dryRun?: boolean;
}

const WARNINGS_SHOWN = 10;

function warn(warnings: string[]): void {
  for (const warning of warnings.slice(0, WARNINGS_SHOWN)) console.error(`note: ${warning}`);
  const more = warnings.length - WARNINGS_SHOWN;
  if (more > 0) console.error(`note: and ${more} more`);
}

export async function importFile(path: string, options: ImportOptions): Promise<void> {
  checkId('--schedule', options.schedule);
  const file = await readInstrumentFile(path, options.schedule);
  const { listings, inactive } = file;
  warn(file.warnings);
  const instruments = counted(listings.length, 'instrument');
  const leftOut = `${counted(inactive, 'inactive row')} left out`;
  if (options.dryRun) {
    return printLines(
      options.json
        ? listings.map(({ command }) => JSON.stringify(command))
        : [`The file is sound: ${instruments}, ${leftOut}. Nothing was loaded.`],
    );
  }
  const { added, notes } = await withSession(options, 'none', (client) =>
    loadInstruments(new Pipeline(client), file),
  );
  warn(notes);
  const updated = listings.length - added;
  await printLines([
    options.json
      ? JSON.stringify({ instruments: listings.length, added, updated, inactive })
      : `Loaded ${instruments} (${added} new, ${updated} updated), ${leftOut}.`,
  ]);
}
