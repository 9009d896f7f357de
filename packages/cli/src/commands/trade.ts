import { Option, type Command } from 'commander';
import { positiveInteger } from '../options/option-values.js';
import { addList, gives } from './off-book.js';

const TRADE_ID = "the venue's name for a trade of today, like ACME-T17";

/** Empty text clears an attribute. */
function clearEmpty(given: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(given).map(([name, value]) => [name, value === '' ? null : value]),
  );
}

export function register(program: Command): void {
  const trade = program
    .command('trade')
    .description("change a trade's own attributes, or have a mistrade reversed")
    .addHelpText(
      'after',
      `
A member gives its own token. The operator names the member with --member.

Example:
  $ parkett trade mistrade ACME-T17 --member ALPHA --text "price mistyped"
  $ parkett trade applications
  $ parkett trade reverse ACME-T17`,
    );
  const onTrade = (name: string, description: string): Command =>
    trade.command(name).description(description).argument('<tradeId>', TRADE_ID);

  const change = onTrade('change', 'change the attributes of your own side')
    .addOption(new Option('--side <side>', 'if both sides are yours').choices(['buy', 'sell']))
    .option('--account <letter>', 'the account, like A for agent or P for proprietary')
    .option('--settlement-account <n>', 'the settlement account, 1 to 16', positiveInteger)
    .option('--order-number <text>', 'your internal order number; "" clears it')
    .option('--text <text>', 'free text; "" clears it');
  gives(change, 'trade-change', 'ACME-T17 --settlement-account 2 --member ALPHA', clearEmpty);

  const apply = onTrade('mistrade', "apply for a trade's reversal, as one of its parties");
  apply.option('--text <text>', 'your reason, which only you and the operator see');
  gives(apply, 'mistrade', 'ACME-T17 --member ALPHA');

  addList(trade, 'mistrade-list', 'list the open applications', 'applications');

  const reverse = onTrade('reverse', 'reverse a trade, as the operator')
    .option('--text <text>', 'the reason, which both parties see')
    .option('--force', 'also without an open application');
  gives(reverse, 'trade-reverse', 'ACME-T17');

  const decline = onTrade('decline', 'let a trade stand against an application, as the operator');
  decline.option('--text <text>', 'the reason, which both parties see');
  gives(decline, 'mistrade-decline', 'ACME-T17');
}
