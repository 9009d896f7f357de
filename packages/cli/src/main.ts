#!/usr/bin/env node
import { CommanderError } from 'commander';
import { createProgram } from './program.js';

const UNUSABLE = 2;

/** Only a fault of the program itself is worth a stack trace. */
function describe(error: unknown): string {
  if (!(error instanceof Error)) {
    return String(error);
  }
  const isBug = [TypeError, ReferenceError, RangeError].some((kind) => error instanceof kind);
  return isBug ? (error.stack ?? error.message) : error.message;
}

// A reader that leaves early, such as `head`, is no error. Commander writes its help unguarded.
process.stderr.on('error', () => {});
process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
  if (code === 'EPIPE') return;
  process.once('exit', () => {
    if (process.exitCode) return;
    process.stderr.write(`parkett: cannot write the output: ${message}\n`);
    process.exitCode = UNUSABLE;
  });
});

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    // Commander has already printed the help or the cause.
    process.exitCode = error.exitCode === 0 ? 0 : UNUSABLE;
  } else {
    process.stderr.write(`parkett: ${describe(error)}\n`);
    process.exitCode = UNUSABLE;
  }
}
