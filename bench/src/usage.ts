import { readFileSync } from 'node:fs';

/** The unit of CPU time in /proc, on every Linux that Node runs on. */
const TICKS_PER_SECOND = 100;

/** A process's resident memory, and the CPU time of all its threads so far. It needs Linux. */
export function usageOf(pid: number): { megabytes: number; cpuSeconds: number } {
  const [, kilobytes] = /^VmRSS:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))!;
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)!.split(' ');
  const cpuSeconds = (Number(fields[11]) + Number(fields[12])) / TICKS_PER_SECOND;
  return { megabytes: Math.round(Number(kilobytes) / 1024), cpuSeconds };
}
