import {
  flushLog,
  hurry,
  isDamageText,
  publicStream,
  verifyLog,
  type Context,
  type Damage,
  type Machine,
  type Verification,
} from '@parkett/log';
import { allLogs, CONTROL } from '@parkett/machine';
import { isDesk } from '@parkett/schema';

const VERIFY_TRIES = 3;
const VERIFY_FLUSH_MS = 500;

export type CreateMachine = (log: string, partitions: number) => Machine;

/** What belongs to no one log is told with the control log. */
function logOf(stream: string, partitions: number): string {
  return (
    allLogs(partitions).find((log) => stream.endsWith(`.${log}`) && !stream.startsWith('fix.')) ??
    CONTROL
  );
}

/** Replays every log of the venue, and compares with the stored frames. `damage` is what a reading has found. */
export async function verifyVenue(
  context: Context,
  { partitions, firstPartitions }: { partitions: number; firstPartitions: number },
  createMachine: CreateMachine,
  damage: Damage[],
): Promise<Verification[]> {
  const results: Verification[] = [];
  for (const log of allLogs(partitions)) {
    // What has been told but not stored is to be compared too. The replay needs no leader.
    hurry(context, publicStream(log));
    if (!isDesk(log)) await flushLog(context, log, VERIFY_FLUSH_MS).catch(() => {});
    let result: Verification;
    let tries = 0;
    do {
      result = await verifyLog(context, log, () => createMachine(log, firstPartitions));
      // While the venue trades, a log can be trimmed under the replay.
    } while (result.problem?.startsWith('trimmed') && ++tries < VERIFY_TRIES);
    const own = damage
      .filter(({ stream }) => logOf(stream, partitions) === log)
      .map(({ message }) => message);
    // A replay that has met damage would only name it again.
    if (result.problem && !isDamageText(result.problem)) own.unshift(result.problem);
    results.push(own.length > 0 ? { ...result, problem: own.join('; ') } : result);
  }
  return results;
}
