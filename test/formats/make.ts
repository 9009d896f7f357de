// Stores a sample venue in the newest format: `node scripts/launch.js formats`, after a build.
// It never writes over a sample. That of a released version must stay as it is.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { NEWEST_VERSION } from '@parkett/log';
import { DeskFlow } from '../simulation/flows/desks.js';
import { RandomFlow } from '../simulation/random-flow.js';
import { Chance, cleanUp, tempFolder, Venue } from '../support/index.js';
import { contentsOf, FOLDER, SETTINGS } from './sample.js';

const BURSTS = 120;
const BURST = 25;

async function make(): Promise<void> {
  const venue = await Venue.start(SETTINGS);
  const chance = new Chance(1);
  const flow = new RandomFlow(1);
  const desks = new DeskFlow(chance, flow.members, flow.instruments);
  const operator = await venue.connect();
  operator.on('report', (report) => desks.hear(report));
  for (const command of [...flow.setup(), ...desks.setup()]) {
    await operator.send(command);
  }
  for (let burst = 0; burst < BURSTS; burst++) {
    const commands = Array.from({ length: BURST }, () =>
      (chance.percent(20) ? desks : flow).next(),
    );
    await Promise.all(commands.map((command) => operator.send(command)));
  }
  // No timer of a halted market changes a book, however much later the sample is opened.
  await venue.must({ op: 'phase', phase: 'halted' });

  const name = join(FOLDER, `version-${NEWEST_VERSION}`);
  const contents = await contentsOf(venue, flow.instruments);
  const backup = join(tempFolder(), 'sample.parkett');
  await venue.json('backup', backup);
  writeFileSync(`${name}.parkett.gz`, gzipSync(readFileSync(backup)), { flag: 'wx' });
  writeFileSync(`${name}.json.gz`, gzipSync(JSON.stringify(contents)), { flag: 'wx' });
  console.log(`stored ${Object.keys(contents.trades).length} trades in ${name}.parkett.gz`);
}

await make().finally(cleanUp);
