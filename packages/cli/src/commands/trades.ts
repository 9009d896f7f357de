import { Option, type Command } from 'commander';
import type { RecordOptions } from '../actions/show-record.js';
import { withRecordOptions } from './record-options.js';

export function register(program: Command): void {
  const published = new Option(
    '--published',
    'the LIS and EnLight trades, as the public sees them',
  );
  withRecordOptions(program.command('trades'))
    .description("print the trade record, or a member's confirmations of one day")
    .addOption(published.conflicts(['instrument', 'member', 'of', 'day']))
    .addHelpText(
      'after',
      `
The operator gets every trade of the commands that were stored before the call, on and off the book,
in order of time, or those of one --day. With --member, or with a member's token, it is
that member's side of one day.

Examples:
  $ parkett trades --instrument SAP --json
  $ parkett trades --member BANK --day 2026-01-05 --csv > trades.csv`,
    )
    .action(async (options: RecordOptions) => {
      const { showTrades } = await import('../actions/show-record.js');
      await showTrades(options);
    });
}
