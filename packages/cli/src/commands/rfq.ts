import { Option, type Command } from 'commander';
import { positiveInteger } from '../options/option-values.js';
import { addList, gives } from './off-book.js';

function sideOption(description: string): Option {
  return new Option('--side <side>', description).choices(['buy', 'sell']);
}

function onRfq(rfq: Command, name: string, description: string): Command {
  return rfq
    .command(name)
    .description(description)
    .argument('<ref>', "the venue's name for the RFQ, like ACME-RFQ1");
}

function registerRequest(rfq: Command): void {
  const request = rfq
    .command('request')
    .description('ask respondents for quotes')
    .argument('<instrument>', 'the id or the mnemonic of the instrument')
    .argument('<quantity>', 'the quantity to be quoted', positiveInteger)
    .addOption(sideOption('what you want to do (default: not disclosed)'))
    .option('--respondents <members>', 'with commas (default: all who are registered)', (text) =>
      text.split(',').map((member) => member.trim()),
    )
    .option('--smart', 'ask the smart respondents who are likely to trade, anonymously')
    .option('--duration <duration>', 'how long it runs, like 30s (default: 5m)')
    .option('--settlement-days <n>', 'business days to settlement, 1 to 89', positiveInteger)
    .option('--client <name>', 'disclose your client to the respondents that you name')
    .option('--auto-after <duration>', 'AutoEx: accept the best quote after this time')
    .option('--auto-limit <limit>', 'AutoEx: a price, best-bid, best-ask or midpoint')
    .option('--auto-quotes <n>', 'AutoEx: the least number of quotes', positiveInteger)
    .option('--id <id>', 'your own name for the RFQ');
  const example = 'ACME 10000 --side buy --auto-after 20s --auto-limit best-ask --member ALPHA';
  gives(request, 'rfq', example, ({ autoAfter, autoLimit, autoQuotes, ...fields }) => {
    const given = Object.entries({ after: autoAfter, limit: autoLimit, minimumQuotes: autoQuotes });
    const terms = given.filter(([, value]) => value !== undefined);
    return terms.length > 0 ? { ...fields, autoEx: Object.fromEntries(terms) } : fields;
  });
}

export function register(program: Command): void {
  const rfq = program
    .command('rfq')
    .description('request, give and accept quotes off the book (EnLight)')
    .addHelpText(
      'after',
      `
A member gives its own token. The operator names the member with --member.

Example:
  $ parkett rfq request ACME 10000 --side buy --respondents BETA --member ALPHA
  $ parkett rfq quote ACME-RFQ1 --ask 100.1 --member BETA
  $ parkett rfq accept ACME-RFQ1 --limit 100.1 --member ALPHA`,
    );
  registerRequest(rfq);

  const quote = onRfq(rfq, 'quote', 'give a firm quote, in place of your last one')
    .option('--bid <price>', 'the price at which you buy')
    .option('--ask <price>', 'the price at which you sell')
    .option('--valid-for <duration>', 'when it expires, like 10s (default: with the RFQ)')
    .option('--id <id>', 'your own name for the quote');
  gives(quote, 'rfq-quote', 'ACME-RFQ1 --ask 100.1 --valid-for 30s --member BETA');

  const decline = onRfq(rfq, 'decline', 'leave an RFQ, and take back your quote');
  gives(decline, 'rfq-decline', 'ACME-RFQ1 --member BETA');

  const accept = onRfq(rfq, 'accept', 'trade on the best quote, or on a chosen one')
    .option('--limit <price>', 'the worst price to accept')
    .option('--quote <name>', 'this quote, like ACME-RFQ1-Q2')
    .addOption(sideOption('what you do, if the RFQ has no side'));
  gives(accept, 'rfq-accept', 'ACME-RFQ1 --limit 100.1 --member ALPHA');

  const change = onRfq(rfq, 'change', 'change the fixed limit of AutoEx');
  change.requiredOption('--limit <price>', 'the new limit');
  gives(change, 'rfq-change', 'ACME-RFQ1 --limit 100.2 --member ALPHA');

  gives(onRfq(rfq, 'cancel', 'end your RFQ'), 'rfq-cancel', 'ACME-RFQ1 --member ALPHA');
  addList(rfq, 'rfq-list', 'list the open RFQs and their quotes');
}
