import type { Command } from 'commander';
import type { SendOptions } from '../actions/send-file.js';
import { withConnectionOptions } from '../gateway/connection.js';
import { rate } from '../options/option-values.js';

export function register(program: Command): void {
  withConnectionOptions(program.command('send'))
    .description('play a scenario on a running venue, for the members that it names')
    .argument('<file>', 'the scenario, in JSON Lines; - for standard input')
    .option('--rate <n>', 'lines a second (default: as fast as the venue takes them)', rate)
    .option('--json', 'print the events as JSON Lines')
    .addHelpText(
      'after',
      `
A file is checked before its first line is sent. The lines "clock", "seed", "restart" and
"disconnect" are for "parkett run" only. The exit code is 1 if an "expect" line fails.

Examples:
  $ parkett send first.jsonl --rate 10
  $ echo '{"op":"order","instrument":"ACME","id":"b1","side":"buy","quantity":10,"price":"101"}' | parkett send -`,
    )
    .action(async (file: string, options: SendOptions) => {
      const { sendFile } = await import('../actions/send-file.js');
      await sendFile(file, options);
    });
}
