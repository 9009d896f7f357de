import type { Command } from 'commander';

export function register(program: Command): void {
  program
    .command('run')
    .description('play a scenario in this process, on a virtual clock')
    .argument('<file>', 'the scenario, in JSON Lines; - for standard input')
    .option('--json', 'print the events as JSON Lines')
    .addHelpText(
      'after',
      `
It needs no running venue. The exit code is 1 if an "expect" line fails.

Example:
  $ cat > first.jsonl <<'END'
  {"op":"instrument","id":"ACME","tick":"0.01"}
  {"op":"order","id":"s1","side":"sell","quantity":100,"price":"99.5"}
  {"op":"order","id":"b1","side":"buy","quantity":60,"price":"100","member":"M2"}
  {"op":"expect","trades":["60@99.5 b1/s1"],"asks":["s1 40@99.5"]}
END
  $ parkett run first.jsonl`,
    )
    .action(async (file: string, options: { json?: boolean }) => {
      const { runFile } = await import('../actions/run-file.js');
      await runFile(file, options);
    });
}
