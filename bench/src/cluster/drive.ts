import { setTimeout as sleep } from 'node:timers/promises';
import type { CommandInput } from '@parkett/schema';
import { WINDOW } from './load.js';
import type { Workload } from './workload.js';

/** Parkett, as a member sees it. */
export interface Target {
  workload: Workload;
  send(command: CommandInput): Promise<{ event: string; message?: string }>;
}

/** A rejection is cheaper than an order, so a run that has one measures the wrong thing. */
export function requireAccepted({ event, message }: { event: string; message?: string }): void {
  if (event === 'rejected') {
    throw new Error(`a command of the benchmark was rejected: ${message}`);
  }
}

/** Keeps the window full for as long as `next` gives commands. Gives accepted commands a second. */
export function saturate(target: Target, next: () => CommandInput | undefined): Promise<number> {
  const startMs = performance.now();
  let sent = 0;
  let accepted = 0;
  return new Promise((resolve, reject) => {
    const sendOne = (): void => {
      const command = next();
      if (command !== undefined) {
        sent++;
        target.send(command).then(onAnswer, reject);
      } else if (accepted === sent) {
        resolve((accepted * 1000) / (performance.now() - startMs));
      }
    };
    const onAnswer = (answer: { event: string }): void => {
      try {
        requireAccepted(answer);
        accepted++;
        sendOne();
      } catch (error) {
        reject(error as Error);
      }
    };
    for (let slot = 0; slot < WINDOW; slot++) {
      sendOne();
    }
  });
}

export async function saturateFor(target: Target, durationMs: number): Promise<number> {
  let over = false;
  setTimeout(() => (over = true), durationMs);
  return saturate(target, () => (over ? undefined : target.workload.next()));
}

/** Sends each command once the one before it is answered. Gives the milliseconds of each. */
export async function oneAtATime(target: Target, durationMs: number): Promise<number[]> {
  const latencies: number[] = [];
  const endMs = performance.now() + durationMs;
  for (let sentMs = performance.now(); sentMs < endMs; sentMs = performance.now()) {
    requireAccepted(await target.send(target.workload.next()));
    latencies.push(performance.now() - sentMs);
  }
  return latencies;
}

/**
 * Sends at a fixed rate until `until` settles, however slow the answers are. Latency counts from
 * when a command was due, so a stall shows in every command that it held up.
 */
export async function atFixedRate(
  target: Target,
  perSecond: number,
  until: Promise<unknown>,
  onAnswer: (latencyMs: number, instrument: string) => void,
): Promise<void> {
  const run = { over: false, sent: 0, answered: 0, failure: undefined as unknown };
  const fail = (error: unknown): void => void (run.failure ??= error);
  void until.catch(fail).then(() => (run.over = true));
  const startMs = performance.now();
  const dueMs = (number: number): number => startMs + (number * 1000) / perSecond;
  while (run.failure === undefined && (!run.over || run.answered < run.sent)) {
    for (const nowMs = performance.now(); !run.over && dueMs(run.sent) <= nowMs;) {
      const due = dueMs(run.sent++);
      const command = target.workload.next();
      const note = (answer: { event: string }): void => {
        requireAccepted(answer);
        run.answered++;
        onAnswer(performance.now() - due, command.instrument);
      };
      target.send(command).then(note).catch(fail);
    }
    await sleep(1);
  }
  if (run.failure !== undefined) {
    throw run.failure;
  }
}
