import type { Command } from 'commander';
import { printStatusAfter, type OperatorOptions } from '../actions/print-status.js';
import { withConnectionOptions } from '../gateway/connection.js';

export function register(program: Command): void {
  withConnectionOptions(program.command('drain'))
    .description('move every partition off a matcher, so that it can be stopped without a pause')
    .argument('<matcher>', 'its id, as "parkett status" shows it')
    .option('--undo', 'give the matcher its share again')
    .option('--json', 'print the new status as one JSON document')
    .addHelpText(
      'after',
      `
It returns once the matcher holds nothing. The process keeps running, and stays drained until
--undo or until it is started again.

Example:
  $ parkett drain matcher-2`,
    )
    .action((matcher: string, options: OperatorOptions & { undo?: true }) =>
      printStatusAfter(options, '/v1/drain', { matcher, undo: options.undo }),
    );
}
