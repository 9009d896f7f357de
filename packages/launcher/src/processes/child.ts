import { spawn, type ChildProcess, type StdioOptions } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { UsageError } from '@parkett/files/errors';
import { LogFile } from './log-file.js';
import { Reaper } from './reaper.js';

const FIRST_DELAY_MS = 100;
const MAX_DELAY_MS = 5000;
/** A process that has been ready for this long was not in a crash loop. */
const STEADY_MS = 2000;
const MAX_TRIES_TO_START = 3;

/** What all the children of one supervisor share. */
export interface ChildContext {
  logFolder: string;
  reaper: Reaper;
  say(line: string): void;
}

export function childContextIn(dataFolder: string): ChildContext {
  const say = (line: string): void => console.error(line);
  return { logFolder: join(dataFolder, 'logs'), reaper: new Reaper(), say };
}

export interface ChildOptions {
  id: string;
  /** Asked at each start. */
  command(): [program: string, ...args: string[]];
  env?: NodeJS.ProcessEnv;
  onExit?(pid: number): void;
  /** For a program that has no IPC channel: what a line of its output says about its start. */
  readLine?(line: string): StartNews | undefined;
}

export interface StartNews {
  ready?: boolean;
  failure?: string;
}

/** A process that is started again whenever it dies, until it is told to stop. */
export class Child {
  /** Settles with the first start: it rejects if the process refuses to run, or is stopped. */
  readonly started: Promise<void>;
  restarts = 0;
  private process: ChildProcess | undefined;
  private exited = Promise.resolve();
  private state: 'starting' | 'started' | 'stopped' = 'starting';
  private delayMs = FIRST_DELAY_MS;
  private timer: NodeJS.Timeout | undefined;
  private settle!: { resolve(): void; reject(error: Error): void };
  private readonly log: LogFile;

  constructor(
    private readonly childContext: ChildContext,
    private readonly options: ChildOptions,
  ) {
    this.log = new LogFile(join(childContext.logFolder, `${options.id}.log`));
    this.started = new Promise((resolve, reject) => (this.settle = { resolve, reject }));
    this.started.catch(() => {});
    this.launch();
  }

  get id(): string {
    return this.options.id;
  }

  get pid(): number | undefined {
    return this.process?.pid;
  }

  /** Signals the whole group, since the program may be a script around the real one. */
  signal(signal: NodeJS.Signals): void {
    try {
      if (this.pid !== undefined) {
        process.kill(-this.pid, signal);
      }
    } catch {
      // It has just died, and its exit is about to be reported.
    }
  }

  async stop(graceMs: number): Promise<void> {
    if (this.state !== 'stopped') {
      this.state = 'stopped';
      clearTimeout(this.timer);
      this.settle.reject(new UsageError(`${this.id} was stopped while it started`));
      this.signal('SIGTERM');
      this.signal('SIGCONT');
    }
    const deadline = setTimeout(() => this.signal('SIGKILL'), graceMs);
    await this.exited;
    clearTimeout(deadline);
  }

  private launch(): void {
    const { command, env, readLine } = this.options;
    const [program, ...args] = command();
    const stdio: StdioOptions = ['ignore', 'pipe', 'pipe', readLine ? 'ignore' : 'ipc'];
    // In a group of its own, so that Ctrl-C reaches only the supervisor, which keeps the order.
    const child = spawn(program, args, { env, stdio, detached: true });
    const { pid } = child;
    this.process = child;
    if (pid !== undefined) {
      this.childContext.reaper.add(pid);
    }

    let readyAtMs = Infinity;
    let failure: string | undefined;
    const hear = (news: StartNews = {}): void => {
      failure ??= news.failure;
      if (news.ready && this.state !== 'stopped') {
        readyAtMs = Date.now();
        this.state = 'started';
        this.settle.resolve();
      }
    };
    child.on('message', (news) => hear(news as StartNews));
    child.on('error', (error) => hear({ failure: `${this.id} can't be run: ${error.message}` }));
    for (const input of [child.stdout, child.stderr].filter((stream) => !!stream)) {
      createInterface({ input }).on('line', (line) => {
        this.log.write(line);
        hear(readLine?.(line));
      });
    }
    // What is left of its group would hold the pipes open, and perhaps a port.
    child.on('exit', () => this.signal('SIGKILL'));
    child.on('exit', () => this.options.onExit?.(pid!));
    this.exited = new Promise((resolve) => {
      child.on('close', (code, signal) => {
        this.process = undefined;
        if (pid !== undefined) {
          this.childContext.reaper.remove(pid);
        }
        if (Date.now() - readyAtMs >= STEADY_MS) {
          this.delayMs = FIRST_DELAY_MS;
        }
        this.afterExit(signal ?? `exit code ${code}`, failure);
        resolve();
      });
    });
  }

  private afterExit(how: string, failure: string | undefined): void {
    if (this.state === 'stopped') {
      return;
    }
    const ended = `${this.id} ended (${failure ?? how})`;
    this.restarts++;
    if (this.state === 'starting' && (failure || this.restarts >= MAX_TRIES_TO_START)) {
      this.state = 'stopped';
      this.settle.reject(new UsageError(failure ?? `${ended}; see ${this.log.path}`));
      return;
    }
    this.childContext.say(`${ended}; starting it again`);
    this.timer = setTimeout(() => this.launch(), this.delayMs);
    this.delayMs = Math.min(this.delayMs * 2, MAX_DELAY_MS);
  }
}
