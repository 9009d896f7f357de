import { Option, type Command } from 'commander';
import { positiveInteger } from '../options/option-values.js';
import { addList, gives } from './off-book.js';

const REF = "the venue's name for the entry, like ACME-TES1";
const SETTLEMENT = ['--settlement-days <n>', 'business days to settlement, 1 to 89'] as const;

function typeOption(description: string): Option {
  return new Option('--type <type>', description).choices(['lis', 'otc']);
}

export function register(program: Command): void {
  const tes = program
    .command('tes')
    .description('enter and approve trades that were agreed off the book')
    .addHelpText(
      'after',
      `
A member gives its own token. The operator names the member with --member.

Example:
  $ parkett tes enter ACME 10000 100.5 --seller BETA --member ALPHA
  $ parkett tes approve ACME-TES1 --member ALPHA
  $ parkett tes approve ACME-TES1 --member BETA`,
    );

  const enter = tes
    .command('enter')
    .description('enter a trade for its two parties to approve')
    .argument('<instrument>', 'the id or the mnemonic of the instrument')
    .argument('<quantity>', 'the agreed quantity', positiveInteger)
    .argument('<price>', 'the agreed price')
    .addOption(typeOption('large in scale, or over the counter (default: lis)'))
    .option('--buyer <member>', 'who buys (default: the member who enters)')
    .option('--seller <member>', 'who sells (default: the member who enters)')
    .option(...SETTLEMENT, positiveInteger)
    .option('--id <id>', 'your own name for the entry');
  gives(enter, 'tes-enter', 'ACME 10000 100.5 --type otc --seller BETA --member ALPHA');

  const approve = tes
    .command('approve')
    .description('approve an entry as its buyer or seller')
    .argument('<ref>', REF)
    .option('--revision <n>', 'the revision that you have read (default: 1)', positiveInteger);
  gives(approve, 'tes-approve', 'ACME-TES1 --member BETA');

  const change = tes
    .command('change')
    .description('change an entry, which voids its approvals')
    .argument('<ref>', REF)
    .option('--quantity <n>', 'the new quantity', positiveInteger)
    .option('--price <price>', 'the new price')
    .option(...SETTLEMENT, positiveInteger);
  gives(change, 'tes-change', 'ACME-TES1 --price 100.4 --member ALPHA');

  const withdraw = tes.command('withdraw').description('delete an entry').argument('<ref>', REF);
  gives(withdraw, 'tes-withdraw', 'ACME-TES1 --member BETA');

  const rule = tes
    .command('rule')
    .description('set or remove a standing rule that approves entries')
    .argument('<id>', 'your own name for the rule')
    .option('--entered-by <member>', 'whose entries it approves (default: your own)')
    .option('--counterparty <member>', 'only against this member')
    .option('--instrument <id>', 'only in this instrument')
    .addOption(typeOption('only of this type'))
    .option('--maximum-value <amount>', 'only up to this value')
    .option('--remove', 'remove the rule');
  gives(rule, 'tes-rule', 'from-alpha --entered-by ALPHA --maximum-value 2000000 --member BETA');

  addList(tes, 'tes-list', 'list the open entries and the standing rules');
}
