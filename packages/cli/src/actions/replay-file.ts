import { FileError, inFile, type Note } from '@parkett/files/errors';
import { instrumentFor, readFlow, type Recording } from '@parkett/files/recordings';
import { canReread } from '@parkett/files/text';
import { sendFlow } from '@parkett/sender/replay';
import { withSession, type VenueOptions } from '../gateway/session.js';
import { checkId } from '../options/check.js';
import { Output, printLines } from '../output/output.js';

export interface ReplayOptions extends VenueOptions, Omit<Recording, 'path' | 'note'> {
  rate?: number;
  speed?: number;
  dryRun?: boolean;
}

const NOTES_SHOWN = 10;

/** A file is read twice, and each doubt is told once. */
function notesOn(path: string): Note {
  const told = new Set<string>();
  return (line, doubt) => {
    const text = inFile(path, line, doubt);
    if (told.has(text) || told.size === NOTES_SHOWN) return;
    told.add(text);
    console.error(`note: ${text}`);
  };
}

/** Reads a file through, so that a damaged row is found before any is sent. A pipe is left alone. */
async function checkRecording(
  recording: Recording,
  needsTimes: boolean,
): Promise<number | undefined> {
  if (!(await canReread(recording.path))) return undefined;
  let rows = 0;
  let hasTimes = false;
  for await (const batch of readFlow(recording)) {
    rows += batch.length;
    hasTimes ||= batch.some(({ timeMs }) => timeMs !== undefined);
  }
  if (needsTimes && rows > 0 && !hasTimes)
    throw new FileError(
      recording.path,
      undefined,
      'has no times that --speed could go by; use --rate',
    );
  return rows;
}

/** Prints the commands as a scenario that `run` and `send` can play. */
async function printAsScenario(recording: Recording, movesClock: boolean): Promise<void> {
  const output = new Output();
  const instruments = new Set<string>();
  let clockMs: number | undefined;
  for await (const batch of readFlow(recording)) {
    for (const { commands, timeMs } of batch) {
      clockMs ??= timeMs;
      if (movesClock && timeMs !== undefined && timeMs > clockMs!) {
        output.line(JSON.stringify({ op: 'clock', advance: `${timeMs - clockMs!}ms` }));
        clockMs = timeMs;
      }
      for (const command of commands) {
        if (!instruments.has(command.instrument)) {
          instruments.add(command.instrument);
          output.line(JSON.stringify(instrumentFor(command.instrument)));
        }
        output.line(JSON.stringify(command));
      }
    }
    await output.flush();
    if (output.closed) return;
  }
}

export async function replayFile(path: string, options: ReplayOptions): Promise<void> {
  const { format, instrument, rate, speed } = options;
  checkId('--instrument', instrument);
  const recording = { path, format, instrument, note: notesOn(path) };
  if (options.dryRun) return printAsScenario(recording, speed !== undefined);
  const rows = await checkRecording(recording, speed !== undefined);
  const score = await withSession(options, 'all', (client) =>
    sendFlow(client, recording, { rate, speed, rows }),
  );
  for (const note of score.notes()) console.error(`note: ${note}`);
  await printLines(options.json ? [JSON.stringify(score.summary)] : score.describe());
}
