import { counted } from '@parkett/files/errors';
import { addPrices, readInstrumentFile } from '@parkett/files/instruments';
import type { InstrumentInput } from '@parkett/schema';
import { loadInstruments, withDefaults, type DefaultRanges } from '@parkett/sender/instruments';
import { Pipeline } from '@parkett/sender/pipeline';
import { withSession, type VenueOptions } from '../gateway/session.js';
import { checkCommand, checkId } from '../options/check.js';
import { printLines } from '../output/output.js';

export interface ImportOptions extends VenueOptions, DefaultRanges {
  prices?: string;
  schedule?: string;
  dryRun?: boolean;
}

const WARNINGS_SHOWN = 10;

function warn(warnings: string[]): void {
  for (const warning of warnings.slice(0, WARNINGS_SHOWN)) console.error(`note: ${warning}`);
  const more = warnings.length - WARNINGS_SHOWN;
  if (more > 0) console.error(`note: and ${more} more`);
}

/** The instruments that no price can interrupt. */
function countUnguarded(rows: InstrumentInput[]): { withoutPrice: number; withoutRange: number } {
  const isWithoutRange = (row: InstrumentInput): boolean =>
    (row.staticRange ?? row.dynamicRange ?? row.provider) === undefined;
  return {
    withoutPrice: rows.filter(({ referencePrice }) => referencePrice === undefined).length,
    withoutRange: rows.filter(isWithoutRange).length,
  };
}

function describeUnguarded(rows: InstrumentInput[]): string[] {
  const { withoutPrice, withoutRange } = countUnguarded(rows);
  return [
    withoutPrice > 0 &&
      `${counted(withoutPrice, 'instrument')} without a reference price; --prices FILE gives them.`,
    withoutRange > 0 &&
      `${counted(withoutRange, 'instrument')} without a price range; --static-range and --dynamic-range give them.`,
  ].filter((line) => line !== false);
}

export async function importFile(path: string, options: ImportOptions): Promise<void> {
  const { staticRange, dynamicRange, extendedRange } = options;
  const ranges = { staticRange, dynamicRange, extendedRange };
  checkId('--schedule', options.schedule);
  checkCommand({ op: 'instrument', id: 'any', tick: '1', ...ranges });
  const file = await readInstrumentFile(path, options.schedule);
  if (options.prices !== undefined) await addPrices(file, options.prices);
  const { listings, inactive } = file;
  warn(file.warnings);
  const instruments = counted(listings.length, 'instrument');
  const leftOut = `${counted(inactive, 'inactive row')} left out`;
  if (options.dryRun) {
    const rows = listings.map(({ command }) => withDefaults(command, ranges));
    return printLines(
      options.json
        ? rows.map((row) => JSON.stringify(row))
        : [
            `The file is sound: ${instruments}, ${leftOut}. Nothing was loaded.`,
            ...describeUnguarded(rows),
          ],
    );
  }
  const { added, notes, loaded } = await withSession(options, 'none', (client) =>
    loadInstruments(new Pipeline(client), file, ranges),
  );
  warn(notes);
  const updated = listings.length - added;
  await printLines(
    options.json
      ? [
          JSON.stringify({
            instruments: listings.length,
            added,
            updated,
            inactive,
            ...countUnguarded(loaded),
          }),
        ]
      : [
          `Loaded ${instruments} (${added} new, ${updated} updated), ${leftOut}.`,
          ...describeUnguarded(loaded),
        ],
  );
}
