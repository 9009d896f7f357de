import { execFileSync, spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './processes.js';

/** The release that stores format 1. */
export const RELEASE_COMMIT = '3e0ccf0';

const CACHE = join(ROOT, '.cache');
const FOLDER = join(CACHE, `release-${RELEASE_COMMIT}`);

/** That commit, built from the repository's history. */
export interface Release {
  /** Its source tree. */
  folder: string;
  /** Its `parkett`, for the `cli` option of `Venue` and `runCli`. */
  cli: string;
  /** Its SDK, to be imported. */
  sdk: string;
  /**
   * Bundles a module that imports the release's own packages, like `@parkett/venue`, or its files,
   * like `./test/simulation/random-flow.ts`. Gives a file to import or to run.
   */
  bundle(name: string, source: string): Promise<string>;
}

/** Why the release can't be built here, if so: a shallow clone or an archive lacks its commit. */
export function whyNoRelease(): string | undefined {
  const hasCommit = (): boolean =>
    spawnSync('git', ['cat-file', '-e', `${RELEASE_COMMIT}^{commit}`], { cwd: ROOT }).status === 0;
  return existsSync(FOLDER) || hasCommit()
    ? undefined
    : `the git history here lacks commit ${RELEASE_COMMIT}; \`git fetch --unshallow\` brings it`;
}

function manifestOf(folder: string): { dependencies: object; packageManager: string } {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

function buildInto(folder: string): void {
  const run = (command: string, ...args: string[]): unknown =>
    execFileSync(command, args, { cwd: folder, stdio: ['ignore', 2, 2] });
  const archive = join(folder, 'source.tar');
  execFileSync('git', ['archive', '--output', archive, RELEASE_COMMIT], { cwd: ROOT });
  run('tar', '-xf', archive);
  rmSync(archive);
  // The folder lies in the workspace, so it finds the libraries there unless one has been dropped.
  const { dependencies, packageManager } = manifestOf(folder);
  if (Object.keys(dependencies).some((name) => !existsSync(join(ROOT, 'node_modules', name)))) {
    run('npx', '--yes', packageManager, 'install', '--frozen-lockfile', '--ignore-scripts');
  }
  run(process.execPath, 'scripts/bundle.js');
}

async function bundle(name: string, contents: string): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents, loader: 'ts', resolveDir: FOLDER },
    tsconfig: join(FOLDER, 'tsconfig.package.json'),
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    external: Object.keys(manifestOf(FOLDER).dependencies),
    write: false,
    logLevel: 'warning',
  });
  // Another process may be importing an earlier copy.
  const file = join(FOLDER, 'dist', `${name}.bundle.js`);
  writeFileSync(`${file}.${process.pid}`, outputFiles[0]!.contents);
  renameSync(`${file}.${process.pid}`, file);
  return file;
}

/** Builds the release into `.cache/`, unless it is there. */
export function buildRelease(): Release {
  const problem = whyNoRelease();
  if (problem !== undefined) {
    throw new Error(problem);
  }
  if (!existsSync(FOLDER)) {
    mkdirSync(CACHE, { recursive: true });
    const draft = mkdtempSync(`${FOLDER}-`);
    try {
      buildInto(draft);
      renameSync(draft, FOLDER);
    } catch (error) {
      // Two test files may build it at once, and then the other has won.
      if (!existsSync(FOLDER)) throw error;
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }
  const dist = join(FOLDER, 'dist');
  return { folder: FOLDER, cli: join(dist, 'parkett.js'), sdk: join(dist, 'sdk.js'), bundle };
}
