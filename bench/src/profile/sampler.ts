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
    fs.writeFileSync(file + '.on', '');
  } else {
    session.post('Profiler.stop', (_, { profile }) => {
      fs.writeFileSync(file + '.part', JSON.stringify(profile));
      fs.renameSync(file + '.part', file);
    });
    session.disconnect();
  }
});
`;

/** Samples the stacks of the processes that were started with its `env`. */
export class Sampler {
  private readonly folder = tempFolder();
  /** The caller's options stay, such as `--perf-basic-prof` for a profile by `perf`. */
  readonly env = {
    NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} --require "${join(this.folder, 'preload.cjs')}"`,
  };

  constructor() {
    writeFileSync(join(this.folder, 'preload.cjs'), PRELOAD);
  }

  async during(pids: number[], task: () => Promise<unknown>): Promise<Profiler.Profile[]> {
    const files = pids.map((pid) => join(this.folder, String(pid)));
    const marks = files.map((file) => `${file}.on`);
    pids.forEach((pid) => process.kill(pid, 'SIGUSR2'));
    await waitFor('the profilers', () => marks.every((mark) => existsSync(mark)));
    await task();
    pids.forEach((pid) => process.kill(pid, 'SIGUSR2'));
    await waitFor('the profiles', () => files.every((file) => existsSync(file)));
    const profiles = files.map((file) => JSON.parse(readFileSync(file, 'utf8')));
    [...files, ...marks].forEach((file) => rmSync(file));
    return profiles;
  }
}

const sources = new Map<string, string[]>();

/** The bundler writes each source file's name above its code. */
function sourcesByLine(url: string): string[] {
  let source = '';
  return readFileSync(fileURLToPath(url), 'utf8')
    .split('\n')
    .map((line) => (source = /^\/\/ (\S+\.ts)$/.exec(line)?.[1] ?? source));
}

/** The source file of a function in one of our bundles, and otherwise its URL. */
export function sourceOf({ url, lineNumber }: Profiler.ProfileNode['callFrame']): string {
  if (!url.startsWith('file:') || url.includes('node_modules')) return url;
  if (!sources.has(url)) sources.set(url, sourcesByLine(url));
  return sources.get(url)![lineNumber] ?? url;
}
