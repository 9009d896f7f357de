// Stores a sample venue: `node scripts/launch.js formats [killed|stopped] [release]`, after a build.
// It is in the newest format, or with `release` in format 1, as that release itself writes it.
import { join } from 'node:path';
import { NEWEST_VERSION } from '@parkett/log';
import { buildRelease, cleanUp, tempFolder, Venue } from '../support/index.js';
import { lastingAnswers } from './answers.js';
import { fillAndEnd, SETTINGS } from './rich-venue.js';
import { writeSample } from './samples.js';

async function make(words: string[]): Promise<void> {
  const ending = words.includes('stopped') ? 'stopped' : 'killed';
  const cli = words.includes('release') ? buildRelease().cli : undefined;
  const name = `version-${cli ? 1 : NEWEST_VERSION}-${ending}`;
  const venue = await Venue.start(SETTINGS, { cli });
  const belongings = await fillAndEnd(venue, ending);
  // The backup of a venue that is not running holds its streams just as they were left.
  const backup = join(tempFolder(), 'sample.parkett');
  await venue.json('backup', backup);
  await venue.up();
  const answers = await lastingAnswers(venue, belongings);
  writeSample(name, backup, { belongings, answers });
  console.log(`stored ${Object.keys(answers.contents.trades).length} trades in ${name}`);
}

await make(process.argv.slice(2)).finally(cleanUp);
