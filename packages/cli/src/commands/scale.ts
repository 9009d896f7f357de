import type { Command } from 'commander';
import { printStatusAfter, type OperatorOptions } from '../actions/print-status.js';
import { withConnectionOptions } from '../gateway/connection.js';
import { matcherCount } from '../options/whole-number.js';

export function register(program: Command): void {
  withConnectionOptions(program.command('scale'))
    .description('change the number of matchers that "parkett up" runs, while trading goes on')
    .argument('<matchers>', 'how many there should be', matcherCount)
    .option('--remove <matcher...>', 'the ids of those to stop')
    .option('--json', 'print the new status as one JSON document')
    .addHelpText(
      'after',
      `
It returns once the partitions have moved, and only those move that must. One matcher alone has
no standby. Drained ones are stopped first, and their pins are lifted.
The next "parkett up" starts with its own --matchers again.

Examples:
  $ parkett scale 4
  $ parkett scale 3 --remove matcher-2`,
    )
    .action((matchers: number, options: OperatorOptions & { remove?: string[] }) =>
      printStatusAfter(options, '/v1/scale', { matchers, remove: options.remove }),
    );
}
