import type { Command } from 'commander';
import { printStatusAfter, type OperatorOptions } from '../actions/print-status.js';
import { withConnectionOptions } from '../gateway/connection.js';

export function register(program: Command): void {
  withConnectionOptions(program.command('status'))
    .description("show the processes, and each partition's leader, standby, load and lag")
    .option('--json', 'print one JSON document')
    .addHelpText(
      'after',
      `
SEQUENCE counts a log's entries, and an entry is a batch of commands. LOAD/S is commands a second.
LAG is the number of entries that the leader, or the standby, has yet to read.

Example:
  $ parkett status --json | jq '.partitions[].leader'`,
    )
    .action((options: OperatorOptions) => printStatusAfter(options, '/v1/status'));
}
