import type { BrokerOptions } from '@parkett/launcher/settings';
import type { Command } from 'commander';
import { withBrokerOptions } from '../options/broker-options.js';

export function register(program: Command): void {
  withBrokerOptions(program.command('repair'), 'repair the venue on this broker')
    .description('read all that a stopped venue has stored, and mend what can be mended')
    .option('--json', 'print the damage that is left as one line of JSON')
    .addHelpText(
      'after',
      `
It copies from a replica that is whole, and derives events and feeds again from the logs. It
gives up damaged FIX sessions, and log entries that a snapshot covers. The exit code is 1 if damage is left.

Example:
  $ parkett repair --data ./venue`,
    )
    .action(async (options: BrokerOptions & { json?: boolean }) => {
      const { runRepair } = await import('@parkett/launcher/repair');
      const damaged = await runRepair(options, options.json ? console.error : console.log);
      const streams = damaged.map(({ stream }) => stream).join(', ');
      const verdict = streams
        ? `Still damaged: ${streams}. Restore a backup.`
        : 'All that is stored is whole.';
      console.log(options.json ? JSON.stringify({ damaged }) : verdict);
      process.exitCode = damaged.length > 0 ? 1 : 0;
    });
}
