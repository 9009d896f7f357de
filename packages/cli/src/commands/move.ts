import { UsageError } from '@parkett/files/errors';
import type { Command } from 'commander';
import { printStatusAfter, type OperatorOptions } from '../actions/print-status.js';
import { withConnectionOptions } from '../gateway/connection.js';
import { wholeNumber } from '../options/whole-number.js';

export function register(program: Command): void {
  withConnectionOptions(program.command('move'))
    .description('have a matcher lead a partition, and pin it there')
    .argument('<partition>', 'its number, as "parkett status" shows it', wholeNumber(0, 9999))
    .argument('[matcher]', "the new leader's id")
    .option('--unpin', 'lift the pin, so that the partition may move again')
    .option('--json', 'print the new status as one JSON document')
    .addHelpText(
      'after',
      `
It returns once the move is over. A pin holds whenever that matcher is there and not drained.

Examples:
  $ parkett move 3 matcher-2
  $ parkett move 3 --unpin`,
    )
    .action(
      (partition: number, to: string | undefined, options: OperatorOptions & { unpin?: true }) => {
        if ((to === undefined) === (options.unpin === undefined)) {
          throw new UsageError('give either a matcher or --unpin, as in: parkett move 3 matcher-2');
        }
        return printStatusAfter(options, '/v1/move', { partition, to: to ?? null });
      },
    );
}
