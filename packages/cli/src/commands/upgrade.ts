import type { Command } from 'commander';
import type { OperatorOptions } from '../actions/print-status.js';
import { operatorRequest, withConnectionOptions } from '../gateway/connection.js';

export function register(program: Command): void {
  withConnectionOptions(program.command('upgrade'))
    .description('switch the logs to the newest rules and formats that every process knows')
    .option('--json', 'print {"version"}')
    .addHelpText(
      'after',
      `
First replace the processes with the new release, one by one; until this command, they write what
the old release would. There is no way back: an older release refuses the logs from here on.
A venue in version 1 is migrated by a stop and a start instead.

Example:
  $ parkett backup before-upgrade.parkett && parkett upgrade`,
    )
    .action(async (options: OperatorOptions) => {
      const response = await operatorRequest(options, 'POST', '/v1/upgrade', {});
      const { version } = (await response.json()) as { version: number };
      console.log(
        options.json
          ? JSON.stringify({ version })
          : `The logs are in version ${version}, the newest that every running process knows.`,
      );
      if (version === 1 && !options.json) {
        console.log(
          'For version 2, stop the venue and start it with this release, which migrates it.',
        );
      }
    });
}
