import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findBrokerBinary } from '@parkett/launcher/broker';
import { Reaper } from '@parkett/launcher/processes';
import { waitFor } from './wait.js';

function findRoot(folder: string): string {
  const found = existsSync(join(folder, 'pnpm-workspace.yaml')) || folder === dirname(folder);
  return found ? folder : findRoot(dirname(folder));
}

export const ROOT = findRoot(dirname(fileURLToPath(import.meta.url)));
export const CLI = join(ROOT, 'dist', 'parkett.js');

export interface RunOptions {
  env?: NodeJS.ProcessEnv | undefined;
  cwd?: string | undefined;
  input?: string | undefined;
  /** Another build of the command. */
  cli?: string | undefined;
}

export interface Result {
  code: number | null;
  stdout: string;
  stderr: string;
}

/** No test downloads the broker's archive. */
const NO_DOWNLOAD = { PARKETT_NATS_RELEASES: 'none' };
const foundBroker = findBrokerBinary({ env: { ...process.env, ...NO_DOWNLOAD }, say() {} });
/** Without a broker, only the tests that start one fail. */
const BROKER_ENV = { ...NO_DOWNLOAD, NATS_SERVER_BIN: await foundBroker.catch(() => '') };

export function brokerBinary(): Promise<string> {
  return foundBroker;
}

/** Tests measure no speed. The benchmark and the chaos run keep the warm-up. */
const NO_WARM_UP = process.env.VITEST ? { PARKETT_WARM_UP: '0' } : {};

/** Only an install needs the machine's extra certificates, and Node takes 50 ms to read them. */
const CA_FILE = 'NODE_EXTRA_CA_CERTS';

const reaper = new Reaper();
const cleanUps: (() => unknown)[] = [];

export function onCleanUp(task: () => unknown): void {
  cleanUps.push(task);
}

/** Undoes all that this module's helpers have started or made, the newest first. */
export async function cleanUp(): Promise<void> {
  for (const task of cleanUps.splice(0).reverse()) {
    await task();
  }
}

export function tempFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'parkett-'));
  onCleanUp(() => rmSync(folder, { recursive: true, force: true, maxRetries: 10 }));
  return folder;
}

/** A zombie does not count. */
export function isRunning(pid: number): boolean {
  if (process.platform !== 'linux') {
    return /^\s*[^Z\s]/.test(String(spawnSync('ps', ['-o', 'stat=', '-p', String(pid)]).stdout));
  }
  try {
    return !/\) [ZX] /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

export async function waitUntilGone(pids: number[]): Promise<void> {
  await waitFor(`the end of processes ${pids}`, () => !pids.some(isRunning));
}

/** Unlike `process.kill`, it does not mind a process that has already ended. */
export function signal(pid: number, name: NodeJS.Signals): void {
  // A broker that is down shows pid 0, which to the system means our own group. -1 means all.
  if (!(Math.abs(pid) > 1)) {
    throw new Error(`${pid} is not the id of a process that a test started`);
  }
  try {
    process.kill(pid, name);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') {
      throw error;
    }
  }
}

/** A program in a process group of its own, which never outlives the test. */
export class Process {
  readonly pid: number;
  readonly ended: Promise<Result>;
  running = true;
  stdout = '';
  stderr = '';

  constructor(program: string, args: string[], { env, cwd, input }: RunOptions = {}) {
    // The caller's own settings must not steer the venue under test.
    const inherited = Object.entries(process.env).filter(
      ([name]) =>
        !name.startsWith('PARKETT_') && !(program === process.execPath && name === CA_FILE),
    );
    const child = spawn(program, args, {
      cwd,
      env: { ...Object.fromEntries(inherited), ...BROKER_ENV, ...NO_WARM_UP, ...env },
      detached: true,
    });
    if (child.pid === undefined) {
      child.on('error', () => {});
      throw new Error(`${program} can't be run`);
    }
    this.pid = child.pid;
    reaper.add(this.pid);
    child.stdin.on('error', () => {}).end(input);
    child.stdout.setEncoding('utf8').on('data', (text: string) => (this.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => (this.stderr += text));
    this.ended = new Promise((resolve) => {
      child.on('close', (code) => {
        this.running = false;
        reaper.remove(this.pid);
        resolve({ code, stdout: this.stdout, stderr: this.stderr });
      });
    });
    onCleanUp(() => this.end('SIGKILL'));
  }

  /** Signals the whole group, as a terminal does, and waits for the end. */
  end(name: NodeJS.Signals): Promise<Result> {
    if (this.running) {
      signal(-this.pid, name);
    }
    return this.ended;
  }
}

export function startCli(args: string[], options: RunOptions = {}): Process {
  return new Process(process.execPath, [options.cli ?? CLI, ...args], options);
}

export function runCli(args: string[], options: RunOptions = {}): Promise<Result> {
  return startCli(args, options).ended;
}

export function jsonLines<T = Record<string, unknown>>(text: string): T[] {
  return text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line) as T);
}
