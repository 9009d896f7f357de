import type { BrokerOptions } from '@parkett/launcher/settings';
import type { Command } from 'commander';
import { recordOption, withBrokerOptions, withRecordPlace } from '../options/broker-options.js';

function caution(halted = false): string {
  const opening = halted
    ? 'The market opens halted. Put these right, and then give "parkett resume --market".'
    : 'The market opens as it was, so those orders can trade at once. To prevent that, restore with --halted.';
  return `All that happened since then is undone. So these may have come back:
  - orders that were cancelled or executed
  - tokens that were revoked or replaced, and users that were removed
  - limits as they were, and members that were stopped
${opening}`;
}

export function register(program: Command): void {
  withBrokerOptions(program.command('restore'), 'restore into this empty broker')
    .description('make a venue from a backup, in a new data folder or an empty broker')
    .argument('<file>', 'what "parkett backup" wrote')
    .option('--halted', 'open with the market halted until "parkett resume --market" (recommended)')
    .addOption(recordOption('an empty place for the record\'s files, as in "parkett up"'))
    .option('--json', 'print what was restored as one line of JSON')
    .addHelpText(
      'after',
      `
The file is checked before anything is written, and no data is ever written over. Members keep
their tokens. The operator's token is the one in the data folder that the venue next starts with.

Example:
  $ parkett restore monday.parkett --halted --data ./restored && parkett up --data ./restored`,
    )
    .action(async (file: string, options: BrokerOptions & { json?: boolean; halted?: boolean }) => {
      const { runRestore } = await import('@parkett/launcher/backup');
      const { printCopy } = await import('../output/print-copy.js');
      printCopy(
        'Restored',
        file,
        await runRestore(file, await withRecordPlace(options)),
        options.json,
      );
      (options.json ? console.error : console.log)(caution(options.halted));
    });
}
