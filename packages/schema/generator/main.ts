import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { generate } from './generate.js';
import { fingerprintsOf, LAYOUTS_PATH, RELEASED_VERSION, type Fingerprints } from './layouts.js';
import { TARGETS } from './targets.js';

// Writes the generated files. With `--record`, it also records the layouts of unreleased versions.

for (const target of TARGETS) {
  mkdirSync(dirname(target.path), { recursive: true });
  writeFileSync(target.path, await generate(target, process.cwd()));
}

if (process.argv.includes('--record')) {
  const recorded = JSON.parse(readFileSync(LAYOUTS_PATH, 'utf8')) as Fingerprints;
  const present = fingerprintsOf(TARGETS.flatMap(({ layouts }) => layouts));
  const kept = [
    ...Object.entries(recorded).filter(([version]) => Number(version) <= RELEASED_VERSION),
    ...Object.entries(present).filter(([version]) => Number(version) > RELEASED_VERSION),
  ];
  writeFileSync(LAYOUTS_PATH, `${JSON.stringify(Object.fromEntries(kept), null, 2)}\n`);
}
