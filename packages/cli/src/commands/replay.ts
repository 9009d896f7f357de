import { Option, type Command } from 'commander';
import type { ReplayOptions } from '../actions/replay-file.js';
import { withConnectionOptions } from '../gateway/connection.js';
import { rate } from '../options/option-values.js';

export function register(program: Command): void {
  withConnectionOptions(program.command('replay'))
    .description('turn recorded order flow into commands, and send them to a running venue')
    .argument(
      '<file>',
      'the recording, in CSV or DBN, perhaps packed with gzip or zstd; - for standard input',
    )
    .addOption(
      new Option('--format <format>', 'who recorded it')
        .choices(['lobster', 'databento'])
        .makeOptionMandatory(),
    )
    .option('--instrument <id>', 'where to send it (default: the symbol that the file names)')
    .option('--rate <n>', 'rows a second (default: as fast as the venue takes them)', rate)
    .addOption(
      new Option(
        '--speed <n>',
        "play at n times the recorded pace, and move a test venue's clock along",
      )
        .argParser(rate)
        .conflicts('rate'),
    )
    .option('--dry-run', 'send nothing, and print the commands as a scenario')
    .option('--json', 'print the summary as JSON')
    .addHelpText(
      'after',
      `
The instrument is listed if need be. Orders left by an earlier replay into it are cancelled first.

Examples:
  $ parkett replay AAPL_2012-06-21_34200000_37800000_message_50.csv --format lobster
  $ parkett replay glbx-mdp3-20231225.mbo.dbn.zst --format databento --speed 60
  $ parkett replay ARL-mbo.csv --format databento --dry-run | parkett run -`,
    )
    .action(async (file: string, options: ReplayOptions) => {
      const { replayFile } = await import('../actions/replay-file.js');
      await replayFile(file, options);
    });
}
