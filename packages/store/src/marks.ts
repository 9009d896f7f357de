import {
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  write,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';

// A broker that finds a damaged message after a crash cuts the stream off there, and says nothing. For
// the last moments before a crash nothing else that is stored need show that. So each process notes the
// highest position that the broker has confirmed to it in each stream. The notes are not synced: one
// that is stale or unreadable only proves less.

/** The folder of the marks, for the services of `parkett up` with its embedded broker. */
export const MARKS_VARIABLE = 'PARKETT_MARKS';
/** Late enough to stay out of the way of the order that has caused it. */
const WRITE_AFTER_MS = 5;

export type Positions = Map<string, number>;

function encode(positions: Positions): string {
  const text = JSON.stringify([...positions]);
  return `${crc32(text).toString(16).padStart(8, '0')} ${text}\n`;
}

function read(file: string): [string, number][] {
  try {
    const [, checksum, text] = /^(\w{8}) (.*)\n/.exec(readFileSync(file, 'utf8'))!;
    return parseInt(checksum!, 16) === crc32(text!)
      ? (JSON.parse(text!) as [string, number][])
      : [];
  } catch {
    return [];
  }
}

/** The highest position that any process has noted for each stream. */
export function readMarks(folder: string): Positions {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const marks = readdirSync(folder).flatMap((name) => read(join(folder, name)));
  return new Map(marks.sort((a, b) => a[1] - b[1]));
}

/** Only while no service runs. */
export function replaceMarks(folder: string, positions: Positions): void {
  writeFileSync(join(folder, 'start'), encode(positions), { mode: 0o600 });
  for (const name of readdirSync(folder)) if (name !== 'start') rmSync(join(folder, name));
}

/** Gives the function by which one process notes its appends. */
export function keepMarks(folder: string, id: string): (stream: string, position: number) => void {
  const file = join(folder, id);
  const positions: Positions = new Map(read(file));
  writeFileSync(file, encode(positions), { mode: 0o600 });
  const descriptor = openSync(file, 'r+');
  let state: 'idle' | 'due' | 'writing' | 'behind' = 'idle';
  const save = (): void => {
    state = 'writing';
    write(descriptor, encode(positions), 0, () =>
      state === 'behind' ? schedule() : (state = 'idle'),
    );
  };
  const schedule = (): void => {
    state = 'due';
    setTimeout(save, WRITE_AFTER_MS).unref();
  };
  return (stream, position) => {
    if (position <= (positions.get(stream) ?? 0)) return;
    positions.set(stream, position);
    if (state === 'idle') schedule();
    else if (state === 'writing') state = 'behind';
  };
}
