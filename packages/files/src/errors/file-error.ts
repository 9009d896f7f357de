import { UsageError } from './usage-error.js';

/** The path that stands for standard input. */
export const STANDARD_INPUT = '-';

const MAX_SHOWN = 60;

export function nameOf(path: string): string {
  if (path === '') return '""';
  return path === STANDARD_INPUT ? 'standard input' : path;
}

/** A piece of a file, short and escaped, for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text);
}

/** The cause, behind the file and the line if one is at fault. */
export function inFile(path: string, line: number | undefined, cause: string): string {
  return `${nameOf(path)}: ${line === undefined ? '' : `line ${line}: `}${cause}`;
}

/** Tells the user of a doubt that is too slight to refuse the file for. */
export type Note = (line: number | undefined, doubt: string) => void;

/** A file that cannot be used. The message names the file, the line if one is at fault, and why. */
export class FileError extends UsageError {
  constructor(path: string, line: number | undefined, cause: string) {
    super(inFile(path, line, cause));
  }
}

/** Thrown by code that sees a value but not where it stands; its caller adds the file and line. */
export class BadInput extends Error {
  /** `line` is for a fault that lies elsewhere than where the reader stands. */
  constructor(
    cause: string,
    readonly line?: number,
  ) {
    super(cause);
  }
}

/** Gives a `BadInput` its place in the file, and leaves any other error as it is. */
export function placed(error: unknown, path: string, line: number): unknown {
  return error instanceof BadInput ? new FileError(path, error.line ?? line, error.message) : error;
}

const SYSTEM_CAUSES = new Map([
  ['ENOENT', 'no such file'],
  ['ENOTDIR', 'no such file'],
  ['EISDIR', 'is a folder, not a file'],
  ['EACCES', 'no permission to read it'],
]);

/** Turns an error of the file system into a message, and leaves any other as it is. */
export function explain(error: unknown, path: string): unknown {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === undefined) return error;
  return new FileError(path, undefined, SYSTEM_CAUSES.get(code) ?? `cannot be read (${message})`);
}
