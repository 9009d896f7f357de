import type { BrokerOptions } from '@parkett/launcher/settings';
import type { Command } from 'commander';
import { recordOption, withBrokerOptions, withRecordPlace } from '../options/broker-options.js';

export function register(program: Command): void {
  withBrokerOptions(program.command('backup'), 'copy the venue on this broker')
    .description('copy the whole venue into one file, whether it is trading or stopped')
    .argument('<file>', 'a new file')
    .addOption(recordOption("where the record's files are, if not where the venue says"))
    .option('--json', 'print what was copied as one line of JSON')
    .addHelpText(
      'after',
      `
The file holds every order that was acknowledged before the call, the members with their hashed
tokens, and the whole record. Keep it as safe as the data folder.

Example:
  $ parkett backup monday.parkett`,
    )
    .action(async (file: string, options: BrokerOptions & { json?: boolean }) => {
      const { runBackup } = await import('@parkett/launcher/backup');
      const { printCopy } = await import('../output/print-copy.js');
      printCopy('Wrote', file, await runBackup(file, await withRecordPlace(options)), options.json);
    });
}
