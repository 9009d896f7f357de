// Builds the package for `npm pack` and for an install from a git URL. The latter has only the
// root's dependencies, installed by npm, so this must work without pnpm's links and without turbo.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './shell.js';

if (!existsSync(join(root, 'node_modules', 'esbuild'))) {
  await import('./install.js');
}
run(process.execPath, 'scripts/bundle.js', '--clean');
run(process.execPath, 'scripts/declarations.js');
