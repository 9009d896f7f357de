import { Option, type Command } from 'commander';
import { withConnectionOptions } from '../gateway/connection.js';

/** The options of a command that reads one member's day from the trade record. */
export function withRecordOptions(command: Command): Command {
  return withConnectionOptions(command)
    .option('--instrument <id>', 'only this instrument')
    .option('--member <id>', 'the member to ask as, for the operator')
    .option('--of <id>', "a clearer's client, in place of the clearer itself")
    .option('--day <date>', 'a day, like 2026-01-05 (default for a member: today)')
    .option('--json', 'print JSON Lines')
    .addOption(new Option('--csv', 'print CSV, for a spreadsheet').conflicts('json'));
}
