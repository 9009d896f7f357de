import type { BrokerOptions } from '@parkett/launcher/settings';
import type { Command } from 'commander';
import { withBrokerOptions } from '../options/broker-options.js';

export function register(program: Command): void {
  withBrokerOptions(program.command('restore'), 'restore into this empty broker')
    .description('make a venue from a backup, in a new data folder or an empty broker')
    .argument('<file>', 'what "parkett backup" wrote')
    .option('--json', 'print what was restored as one line of JSON')
    .addHelpText(
      'after',
      `
The file is checked before anything is written, and no data is ever written over. Members keep
their tokens. The operator's token is the one in the data folder that the venue next starts with.

Example:
  $ parkett restore monday.parkett --data ./restored && parkett up --data ./restored`,
    )
    .action(async (file: string, options: BrokerOptions & { json?: boolean }) => {
      const { runRestore } = await import('@parkett/launcher/backup');
      const { printCopy } = await import('../output/print-copy.js');
      printCopy('Restored', file, await runRestore(file, options), options.json);
    });
}
