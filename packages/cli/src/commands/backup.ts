import type { Command } from 'commander';
import type { BackupOptions } from '../backup/run.js';
import { withBrokerOptions } from '../operator/broker-options.js';

export function register(program: Command): void {
  withBrokerOptions(program.command('backup'), 'copy the venue on this broker')
    .description('copy the whole venue into one file, whether it is trading or stopped')
    .argument('<file>', 'a new file')
    .option('--json', 'print what was copied as one line of JSON')
    .addHelpText(
      'after',
      `
The file holds every order that was acknowledged before the call, the members with their hashed
tokens, and the trade record. Keep it as safe as the data folder.

Example:
  $ parkett backup monday.parkett`,
    )
    .action(async (file: string, options: BackupOptions) => {
      const { runBackup } = await import('../backup/run.js');
      await runBackup(file, options);
    });
}
