// Bundles the workspace's own code into dist/. Libraries stay outside, as the root's dependencies.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { bundleConsole } from './console.js';
import { root } from './shell.js';

const manifest = (folder) => JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));

/** esbuild turns each top-level `const` into a `var`, which V8 must load and check at every use. */
function keepConstants(file) {
  writeFileSync(file, readFileSync(file, 'utf8').replace(/^var ([A-Z]\w*) = /gm, 'const $1 = '));
}

/** Bundles the entry points, leaving out the libraries of the root and of the package in `folder`. */
export async function bundle(folder, entryPoints, { external = [], ...options } = {}) {
  const libraries = Object.keys({
    ...manifest('.').dependencies,
    ...manifest(folder).dependencies,
  });
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints,
    outdir: join(folder, 'dist'),
    tsconfig: 'tsconfig.package.json',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    chunkNames: 'chunks/[name]-[hash]',
    external: [...libraries.filter((name) => !name.startsWith('@parkett/')), ...external],
    logLevel: 'warning',
    metafile: true,
    ...options,
  });
  for (const file of Object.keys(metafile.outputs)) keepConstants(join(root, file));
}

export const PRODUCT = {
  parkett: 'packages/cli/src/main.ts',
  sdk: 'packages/client/src/index.ts',
  'sql-job': 'services/post-trade/src/sql/main.ts',
};

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  if (process.argv.includes('--clean')) {
    rmSync(join(root, 'dist', 'chunks'), { recursive: true, force: true });
  }
  await Promise.all([bundle('.', PRODUCT), bundleConsole()]);
}
