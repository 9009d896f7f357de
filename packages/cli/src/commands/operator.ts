import type { Command } from 'commander';
import { withConnectionOptions } from '../gateway/connection.js';
import type { VenueOptions } from '../gateway/session.js';

const CHANGES = [
  ['add', 'add an operator, and show its token once', {}],
  [
    'rotate',
    "replace an operator's token, which ends its sessions, and show the new one once",
    { replace: true },
  ],
  ['revoke', "take away an operator's token, which ends its sessions", { revoke: true }],
] as const;

const example = (line: string): string => `\nExample:\n  $ parkett operator ${line}`;

export function register(program: Command): void {
  const operator = program
    .command('operator')
    .description(
      'give operators names and tokens of their own, so that the record says who did what',
    )
    .addHelpText('after', example('add night-shift'));
  const subcommand = (name: string, description: string, sample: string): Command =>
    withConnectionOptions(operator.command(name))
      .description(description)
      .option('--json', 'print JSON Lines')
      .addHelpText('after', example(sample));

  for (const [name, description, change] of CHANGES) {
    subcommand(`${name} <id>`, description, `${name} night-shift`).action(
      async (id: string, options: VenueOptions) =>
        (await import('../actions/operators.js')).changeOperator(id, change, options),
    );
  }
  subcommand('list', 'list the operators', 'list').action(async (options: VenueOptions) =>
    (await import('../actions/operators.js')).listOperators(options),
  );
}
