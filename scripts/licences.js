// Lists the libraries that a bundle contains, with their licences.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './shell.js';

/** The notices that these libraries' licences ask for, and that their packages leave out. */
const NOTICES = {
  'fancy-canvas': 'Copyright (c) 2019 TradingView, Inc',
  'lightweight-charts':
    'TradingView Lightweight Charts™\nCopyright (c) 2025 TradingView, Inc. https://www.tradingview.com/',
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

/** `outputs` are those of esbuild's metafile. */
export function writeLicences(folder, product, outputs) {
  const folders = outputs
    .flatMap(({ inputs }) => Object.keys(inputs))
    .flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const licences = [...new Set(folders)].map((library) => licenceOf(join(root, library)));
  const parts = [`${product} contains these libraries.`, ...licences.sort()];
  writeFileSync(join(folder, 'licenses.txt'), `${parts.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
}
