// Bundles the web console into dist/console/, which the gateway serves. Its libraries go inside.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { root } from './shell.js';

const SOURCES = 'services/console/src';
const OUT = 'dist/console';

/** The notices that these libraries' licences ask for, and that their packages leave out. */
const NOTICES = {
  'fancy-canvas': 'Copyright (c) 2019 TradingView, Inc',
  'lightweight-charts':
    'TradingView Lightweight Charts™\nCopyright (c) 2025 TradingView, Inc. https://www.tradingview.com/',
};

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

function licenceOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file
    ? readFileSync(join(folder, file), 'utf8')
    : `Under the ${license} licence, whose permission notice and terms stand in full in this file.`;
  return [`${name} ${version} (${license})`, NOTICES[name], text.trim()]
    .filter(Boolean)
    .join('\n\n');
}

function writeLicences(outputs) {
  const folders = outputs
    .flatMap(({ inputs }) => Object.keys(inputs))
    .flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const licences = [...new Set(folders)].map((folder) => licenceOf(join(root, folder)));
  const parts = ['The Parkett console contains these libraries.', ...licences.sort()];
  writeFileSync(join(root, OUT, 'licenses.txt'), `${parts.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
}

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
  writeLicences(outputs);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await bundleConsole();
}
