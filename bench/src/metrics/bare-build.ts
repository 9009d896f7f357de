import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT, tempFolder } from '@parkett/test/support';

/** Each cut takes one kind of measuring out of the source: the file, a text, and what it becomes. */
const CUTS: [string, string, string][] = [
  ['service/src/telemetry.ts', 'registerProcessMetrics(registry);', ''],
  ['service/src/hosting/serve-machines.ts', ', probe: (log) => metrics.probe(log)', ''],
  ['metrics/durations.ts', 'let bucket = 0;', 'return; let bucket = 0;'],
  ['metrics/stopwatch.ts', 'onAdded(receivedMs: number): void {', '$& return;'],
  ['metrics/gateway-metrics.ts', 'this.totals.commands.add(op);', ''],
];

interface Loader {
  onLoad(which: { filter: RegExp }, load: (file: { path: string }) => object): void;
}

function cutMetrics(build: Loader): void {
  for (const [file, text, replacement] of CUTS) {
    build.onLoad({ filter: new RegExp(`${file}$`) }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      if (!source.includes(text)) {
        throw new Error(`${path} no longer holds ${text}`);
      }
      return { contents: source.replace(text, replacement), loader: 'ts' };
    });
  }
}

/** Builds a `parkett` that measures nothing, and gives its path. */
export async function buildWithoutMetrics(): Promise<string> {
  const folder = tempFolder();
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  writeFileSync(join(folder, 'package.json'), readFileSync(join(ROOT, 'package.json')));
  const { bundleCommand } = await import(pathToFileURL(join(ROOT, 'scripts', 'bundle.js')).href);
  const plugins = [{ name: 'cut-metrics', setup: cutMetrics }];
  await bundleCommand({ outdir: join(folder, 'dist'), plugins, logLevel: 'error' });
  return join(folder, 'dist', 'parkett.js');
}
