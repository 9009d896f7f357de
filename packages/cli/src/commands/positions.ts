import type { Command } from 'commander';
import type { RecordOptions } from '../actions/show-record.js';
import { withRecordOptions } from './record-options.js';

export function register(program: Command): void {
  withRecordOptions(program.command('positions'))
    .description('show what a member bought and sold of each instrument on one day')
    .addHelpText(
      'after',
      `
Examples:
  $ parkett positions --member BANK
  $ parkett positions --member CLEARER --of BANK --day 2026-01-05 --csv > positions.csv`,
    )
    .action(async (options: RecordOptions) => {
      const { showPositions } = await import('../actions/show-record.js');
      await showPositions(options);
    });
}
