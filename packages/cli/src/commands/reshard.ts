import type { Rebalance } from '@parkett/schema';
import type { Command } from 'commander';
import { printStatusAfter, type OperatorOptions } from '../actions/print-status.js';
import { withConnectionOptions, operatorRequest } from '../gateway/connection.js';
import { wholeNumber } from '../options/whole-number.js';
import { table } from '../output/table.js';

async function rebalance(options: OperatorOptions & { apply?: true }): Promise<void> {
  const response = await operatorRequest(options, 'POST', '/v1/rebalance', {
    apply: options.apply,
  });
  const result = (await response.json()) as Rebalance;
  if (options.json) return console.log(JSON.stringify(result));
  if (result.moves.length === 0)
    return console.log('No move would even out the load of the last ten seconds.');
  const rows = result.moves.map(({ product, from, to, load }) => [
    product,
    from,
    to,
    Math.round(load),
  ]);
  console.log(table(['PRODUCT', 'FROM', 'TO', 'LOAD/S'], rows).join('\n'));
  console.log(
    result.applied ? 'These have moved.' : 'Nothing has moved. Add --apply to move them.',
  );
}

export function register(program: Command): void {
  withConnectionOptions(program.command('reshard'))
    .description('add partitions, while trading goes on')
    .argument('<partitions>', 'how many there should be', wholeNumber(1, 256))
    .option('--json', 'print the new status as one JSON document')
    .addHelpText(
      'after',
      `
The new ones are empty. They get new products, and those that you assign.

Example:
  $ parkett reshard 16`,
    )
    .action((partitions: number, options: OperatorOptions) =>
      printStatusAfter(options, '/v1/reshard', { partitions }),
    );

  withConnectionOptions(program.command('assign'))
    .description('move a product to a partition, with all its orders')
    .argument('<product>', 'its id, or that of one of its instruments')
    .argument('<partition>', 'its number, as "parkett status" shows it', wholeNumber(0, 9999))
    .option('--json', 'print the new status as one JSON document')
    .addHelpText(
      'after',
      `
It returns once the product trades there. Its commands wait meanwhile.

Example:
  $ parkett assign ACME 3`,
    )
    .action((product: string, partition: number, options: OperatorOptions) =>
      printStatusAfter(options, '/v1/assign', { product, partition }),
    );

  withConnectionOptions(program.command('rebalance'))
    .description('propose moves of products that even out the measured load')
    .option('--apply', 'make the moves')
    .option('--json', 'print them as one JSON document')
    .addHelpText(
      'after',
      `
Example:
  $ parkett rebalance --apply`,
    )
    .action(rebalance);
}
