// Writes the types of the SDK and the test venue to dist/types.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { root, run } from './shell.js';

const types = join(root, 'dist', 'types');
rmSync(types, { recursive: true, force: true });
run('tsc', '-p', 'tsconfig.package.json');

// An installed package has no workspace in which to find the packages that the SDK names.
for (const folder of ['client', 'feed', 'testing']) {
  const sources = join(types, folder, 'src');
  for (const name of readdirSync(sources, { recursive: true })) {
    if (!name.endsWith('.d.ts')) continue;
    const file = join(sources, name);
    const up = relative(dirname(file), types).replaceAll(sep, '/');
    const text = readFileSync(file, 'utf8').replace(/@parkett\/([\w-]+)/g, `${up}/$1/src/index.js`);
    writeFileSync(file, `/// <reference types="node" />\n${text}`);
  }
}

// The test venue's own module would bring the types of every service along.
const venue = join(types, 'testing', 'src', 'venue');
writeFileSync(
  join(venue, 'index.d.ts'),
  "export type * from './types.js';\nexport declare const startVenue: import('./types.js').StartVenue;\n",
);
