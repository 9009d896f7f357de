// What processes use of the machine. It needs Linux.
import { readFileSync } from 'node:fs';

/** The unit of CPU time in /proc, on every Linux that Node runs on. */
const TICKS_PER_SECOND = 100;

export interface RoleProcess {
  readonly role: string;
  readonly pid: number;
}

/** A process's resident memory, and the CPU time of all its threads so far. */
export function usageOf(pid: number): { megabytes: number; cpuSeconds: number } {
  const [, kilobytes] = /^VmRSS:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))!;
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)!.split(' ');
  const cpuSeconds = (Number(fields[11]) + Number(fields[12])) / TICKS_PER_SECOND;
  return { megabytes: Math.round(Number(kilobytes) / 1024), cpuSeconds };
}

/** Gives a function that tells the seconds of CPU time used from now on, added up by role. */
export function watchCpu(processes: readonly RoleProcess[]): () => Record<string, number> {
  const before = processes.map(({ pid }) => usageOf(pid).cpuSeconds);
  return () => {
    const seconds: Record<string, number> = {};
    processes.forEach(({ role, pid }, at) => {
      seconds[role] = (seconds[role] ?? 0) + usageOf(pid).cpuSeconds - before[at]!;
    });
    return seconds;
  };
}
