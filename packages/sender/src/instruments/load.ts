import { FileError, UsageError } from '@parkett/files/errors';
import type { InstrumentFile } from '@parkett/files/instruments';
import type { InstrumentInput, PublicRejected, Report } from '@parkett/schema';
import type { Pipeline } from '../pipeline/pipeline.js';
import { currentDefinitions } from './definitions.js';
import { planMnemonics, withoutMnemonic } from './mnemonics.js';

/** What the file has the last word on, also by leaving a cell empty. */
const FROM_FILE = [
  'tick',
  'tickBand',
  'ticks',
  'mnemonic',
  'name',
  'minimumIcebergValue',
  'minimumPeakValue',
  'largeInScale',
  'designatedSponsors',
  'marketMakers',
] as const;

/** What goes only with some models, and so does not outlast a change of the model. */
const OF_MODEL = [
  'provider',
  'maximumCall',
  'allocation',
  'marketOrderRange',
  'crossRequests',
  'marketBalancing',
] as const;

/** What the operator has set and the file knows nothing of, such as a schedule, stays. */
function updated(
  current: InstrumentInput,
  row: InstrumentInput,
  file: InstrumentFile,
): InstrumentInput {
  const kept = { ...current };
  for (const field of FROM_FILE) delete kept[field];
  if (row.model !== current.model) for (const field of OF_MODEL) delete kept[field];
  if (file.hasRanges) {
    delete kept.staticRange;
    delete kept.dynamicRange;
  }
  return { ...kept, ...row };
}

function throwFirstRejection(file: InstrumentFile, answers: Report[], outcome: string): void {
  const index = answers.findIndex(({ event }) => event === 'rejected');
  if (index < 0) return;
  const { reason, message } = answers[index] as PublicRejected;
  if (reason === 'unknown-schedule') throw new UsageError(`${message}; ${outcome}`);
  throw new FileError(file.path, file.listings[index]!.line, `${message}; ${outcome}`);
}

/** Lists the file's instruments once the venue has agreed to every one. */
export async function loadInstruments(
  pipeline: Pipeline,
  file: InstrumentFile,
): Promise<{ added: number; notes: string[] }> {
  const rows = file.listings.map(({ command }) => command);
  const definitions = await currentDefinitions(
    pipeline,
    rows.map(({ id }) => id),
  );
  let added = 0;
  const wanted = rows.map((row, index) => {
    const current = definitions[index]!;
    if (!('event' in current)) return current.id === row.id ? updated(current, row, file) : row;
    if (current.reason !== 'unknown-instrument') throw new UsageError(current.message);
    added++;
    return row;
  });
  const { commands, releases, notes } = await planMnemonics(pipeline, wanted);
  // The mnemonics are settled, but those that move are not free yet.
  const checks = commands.map((command) => ({ ...withoutMnemonic(command), check: true }));
  throwFirstRejection(file, await pipeline.askAll(checks), 'nothing was loaded');
  await pipeline.demandAll(releases);
  throwFirstRejection(file, await pipeline.askAll(commands), 'other rows were loaded');
  return { added, notes };
}
