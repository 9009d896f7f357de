import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import type { Profiler } from 'node:inspector';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { tempFolder, waitFor } from '@parkett/test/support';

/** Loaded into each process. One signal starts the profiler, and the next one saves its profile. */
const PRELOAD = `
const fs = require('node:fs');
const session = new (require('node:inspector').Session)();
const file = __dirname + '/' + process.pid;
let running = false;
process.on('SIGUSR2', () => {
  running = !running;
  if (running) {
    session.connect();
    session.post('Profiler.enable');
    session.post('Profiler.start');
  } else {
    session.post('Profiler.stop', (_, { profile }) => {
      fs.writeFileSync(file + '.part', JSON.stringify(profile));
      fs.renameSync(file + '.part', file);
    });
    session.disconnect();
  }
});
`;

export interface Samples {
  busy: number;
  /** Those taken in the code of metrics, or in anything that it called. */
  inMetrics: number;
}

/** The bundler writes each source file's name above its code. */
function sourcesByLine(url: string): string[] {
  let source = '';
  return readFileSync(fileURLToPath(url), 'utf8')
    .split('\n')
    .map((line) => (source = /^\/\/ (\S+\.ts)$/.exec(line)?.[1] ?? source));
}

function countSamples({ nodes }: Profiler.Profile): Samples {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const urls = new Set(nodes.map(({ callFrame }) => callFrame.url));
  const bundles = [...urls].filter((url) => url.startsWith('file:') && !/node_modules/.test(url));
  const sources = new Map(bundles.map((url) => [url, sourcesByLine(url)]));
  const samples = { busy: 0, inMetrics: 0 };
  const visit = (node: Profiler.ProfileNode, calledByMetrics: boolean): void => {
    const { url, lineNumber, functionName } = node.callFrame;
    const source = sources.get(url)?.[lineNumber] ?? url;
    const inMetrics = calledByMetrics || /metrics|prom-client|health\.ts/.test(source);
    const hits = functionName === '(idle)' ? 0 : (node.hitCount ?? 0);
    samples.busy += hits;
    samples.inMetrics += inMetrics ? hits : 0;
    node.children?.forEach((id) => visit(byId.get(id)!, inMetrics));
  };
  visit(nodes[0]!, false);
  return samples;
}

/** Samples the stacks of the processes that were started with its `env`. */
export class Sampler {
  private readonly folder = tempFolder();
  readonly env = { NODE_OPTIONS: `--require "${join(this.folder, 'preload.cjs')}"` };

  constructor() {
    writeFileSync(join(this.folder, 'preload.cjs'), PRELOAD);
  }

  async during(pids: number[], task: () => Promise<unknown>): Promise<Samples[]> {
    pids.forEach((pid) => process.kill(pid, 'SIGUSR2'));
    await task();
    pids.forEach((pid) => process.kill(pid, 'SIGUSR2'));
    const files = pids.map((pid) => join(this.folder, String(pid)));
    await waitFor('the profiles', () => files.every((file) => existsSync(file)));
    const samples = files.map((file) => countSamples(JSON.parse(readFileSync(file, 'utf8'))));
    files.forEach((file) => rmSync(file));
    return samples;
  }
}
