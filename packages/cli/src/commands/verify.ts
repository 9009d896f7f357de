import { counted } from '@parkett/files/errors';
import type { Verification } from '@parkett/log';
import type { Command } from 'commander';
import type { OperatorOptions } from '../actions/print-status.js';
import { operatorRequest, withConnectionOptions } from '../gateway/connection.js';

function describe({ log, from, frames, problem }: Verification): string {
  const outcome = problem
    ? `FAILED: ${problem}`
    : `${counted(frames, 'frame')} replayed from entry ${from}`;
  return `log ${log.padEnd(8)} ${outcome}`;
}

export function register(program: Command): void {
  withConnectionOptions(program.command('verify'))
    .description('read all that is stored, replay the logs, and compare with the stored events')
    .option('--json', 'print a line for each log')
    .addHelpText(
      'after',
      `
A log that has been trimmed is replayed from its oldest snapshot. Trading goes on meanwhile.
The exit code is 0 if all agree, and 1 if not.

Example:
  $ parkett verify`,
    )
    .action(async (options: OperatorOptions) => {
      const response = await operatorRequest(options, 'POST', '/v1/verify', {});
      const results = (await response.json()) as Verification[];
      const agree = results.every(({ problem }) => problem === null);
      results.forEach((one) => console.log(options.json ? JSON.stringify(one) : describe(one)));
      if (!options.json) {
        console.log(`The replay and the stored events ${agree ? 'agree' : 'DO NOT agree'}.`);
      }
      process.exitCode = agree ? 0 : 1;
    });
}
