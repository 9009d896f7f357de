// Writes the SDK's types to dist/types.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './shell.js';

const types = join(root, 'dist', 'types');
rmSync(types, { recursive: true, force: true });
run('tsc', '-p', 'tsconfig.package.json');

// An installed package has no workspace in which to find the protocol.
const client = join(types, 'client', 'src');
for (const name of readdirSync(client)) {
  const text = readFileSync(join(client, name), 'utf8');
  const relative = text.replace(/@parkett\/protocol/g, '../../protocol/src/index.js');
  writeFileSync(join(client, name), `/// <reference types="node" />\n${relative}`);
}
