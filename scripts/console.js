// Bundles the web console into dist/console/, which the gateway serves. Its libraries go inside.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { writeLicences } from './licences.js';
import { root } from './shell.js';

const SOURCES = 'services/console/src';
const OUT = 'dist/console';

/** Of the workspace's packages, only the files whose exports the console uses come along. */
const onlyWhatIsUsed = {
  name: 'only-what-is-used',
  setup(bundler) {
    bundler.onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir }) =>
      resolveDir.startsWith(join(root, 'packages'))
        ? { path: join(resolveDir, path.replace(/js$/, 'ts')), sideEffects: false }
        : undefined,
    );
  },
};

export async function bundleConsole() {
  mkdirSync(join(root, OUT), { recursive: true });
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: [
      { in: `${SOURCES}/main.tsx`, out: 'console' },
      { in: `${SOURCES}/styles/index.css`, out: 'console' },
      { in: `${SOURCES}/page/index.html`, out: 'index' },
      { in: `${SOURCES}/page/icon.svg`, out: 'icon' },
    ],
    outdir: OUT,
    tsconfig: 'tsconfig.package.json',
    loader: { '.html': 'copy', '.svg': 'copy', '.woff2': 'file' },
    assetNames: 'inter',
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    jsx: 'automatic',
    define: { 'process.env.NODE_ENV': '"production"' },
    // Only the servers' side of the protocol uses these, so they need not even be read.
    external: ['node:*', 'zod', 'luxon'],
    plugins: [onlyWhatIsUsed],
    metafile: true,
    logLevel: 'warning',
  });
  const outputs = Object.values(metafile.outputs);
  const outside = outputs.flatMap(({ imports }) => imports).find(({ external }) => external);
  if (outside) {
    throw new Error(`the console uses code that imports ${outside.path}, which is for servers`);
  }
  writeLicences(join(root, OUT), 'The Parkett console', outputs);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await bundleConsole();
}
