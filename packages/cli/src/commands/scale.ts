import type { Command } from 'commander';
import { printStatusAfter, type OperatorOptions } from '../actions/print-status.js';
import { withConnectionOptions } from '../gateway/connection.js';
import { matcherCount } from '../options/whole-number.js';

export function register(program: Command): void {
  withConnectionOptions(program.command('scale'))
    .description('change the number of matchers that "parkett up" runs, while trading goes on')
    .argument('<matchers>', 'how many there should be', matcherCount)
    .option('--json', 'print the new status as one JSON document')
    .addHelpText(
      'after',
      `
It returns once the partitions have moved, and only those move that must. One matcher alone has
no standby. The next "parkett up" starts with its own --matchers again.

Example:
  $ parkett scale 4`,
    )
    .action((matchers: number, options: OperatorOptions) =>
      printStatusAfter(options, '/v1/scale', { matchers }),
    );
}
