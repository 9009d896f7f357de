// Bundles the command line, the test venue and the SDK into dist/.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { bundleConsole } from './console.js';
import { writeLicences } from './licences.js';
import { root } from './shell.js';

const manifest = (folder) => JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));

/** They load native addons, which can't be bundled. */
const NATIVE = ['@duckdb/*', 'lz4-napi', 'msgpackr', 'bufferutil', 'utf-8-validate'];
/** For the CommonJS libraries inside a bundle. */
const REQUIRE =
  "import { createRequire as makeRequire } from 'node:module';\nconst require = makeRequire(import.meta.url);";

/** esbuild turns each top-level `const` into a `var`, which V8 must load and check at every use. */
function keepConstants(file) {
  const modules = readFileSync(file, 'utf8').split(/^(?=\/\/ \S+\.\w+$)/m);
  const changed = modules.map((text) =>
    /^.*node_modules/.test(text) ? text : text.replace(/^var ([A-Z]\w*) = /gm, 'const $1 = '),
  );
  writeFileSync(file, changed.join(''));
}

/** Bundles the entry points, leaving out the libraries of the root and of the package in `folder`. */
export function bundle(folder, entryPoints, { external = [], ...options } = {}) {
  const libraries = Object.keys({
    ...manifest('.').dependencies,
    ...manifest(folder).dependencies,
  }).filter((name) => !name.startsWith('@parkett/'));
  const outdir = join(folder, 'dist');
  return link({ entryPoints, outdir, external: [...libraries, ...external], ...options });
}

/** With its libraries inside, since Node takes as long to find their files as to start a service. */
export function bundleCommand(options = {}) {
  return link({
    entryPoints: {
      parkett: 'packages/cli/src/main.ts',
      testing: 'packages/testing/src/venue/index.ts',
      'sql-job': 'services/post-trade/src/sql/main.ts',
    },
    outdir: 'dist',
    external: NATIVE,
    banner: { js: REQUIRE },
    ...options,
  });
}

async function link(options) {
  const { metafile } = await build({
    absWorkingDir: root,
    tsconfig: 'tsconfig.package.json',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    chunkNames: 'chunks/[name]-[hash]',
    logLevel: 'warning',
    metafile: true,
    ...options,
  });
  for (const file of Object.keys(metafile.outputs)) keepConstants(join(root, file));
  return Object.values(metafile.outputs);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  if (process.argv.includes('--clean')) {
    rmSync(join(root, 'dist', 'chunks'), { recursive: true, force: true });
  }
  const sdk = { sdk: 'packages/client/src/index.ts' };
  const [outputs] = await Promise.all([bundleCommand(), bundle('.', sdk), bundleConsole()]);
  writeLicences(join(root, 'dist'), 'The `parkett` command', outputs);
}
