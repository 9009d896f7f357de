import { UsageError } from '@parkett/files/errors';
import type { CommandInput, MarketConditions, QuoteAudience, Side } from '@parkett/schema';
import type { Command } from 'commander';
import { withConnectionOptions } from '../gateway/connection.js';
import type { VenueOptions } from '../gateway/session.js';
import { positiveInteger } from '../options/option-values.js';

interface RequestOptions extends VenueOptions {
  member?: string;
  side?: Side;
  quantity?: number;
  audience?: QuoteAudience;
  disclose?: boolean;
}

const INSTRUMENT = 'the id or the mnemonic of the instrument';

async function give(command: CommandInput, options: VenueOptions): Promise<void> {
  const { giveCommands } = await import('../actions/give-commands.js');
  await giveCommands([command], options);
}

export function register(program: Command): void {
  const providers = program
    .command('providers')
    .description('designated sponsors and market makers: reports, requests and market conditions')
    .addHelpText('after', '\nExample:\n  $ parkett providers report ACME');
  const subcommand = (name: string, description: string, example: string): Command =>
    withConnectionOptions(providers.command(name))
      .description(description)
      .option('--json', 'print the events as JSON Lines')
      .addHelpText('after', `\nExample:\n  $ parkett providers ${name} ${example}`);

  subcommand(
    'report',
    "show the providers' presence, spread, size and response time",
    'ACME --day 2026-01-05',
  )
    .argument('<id>', INSTRUMENT)
    .option('--day <date>', 'a trading day (default: the open one, or else the last)')
    .action(async (instrument: string, options: VenueOptions & { day?: string }) => {
      const { showProviderReport } = await import('../actions/show-providers.js');
      await showProviderReport({ op: 'provider-report', instrument, day: options.day }, options);
    });

  subcommand(
    'request',
    'ask for quotes in the order book',
    'ACME --member BANK --audience sponsors',
  )
    .argument('<id>', INSTRUMENT)
    .option('--member <id>', 'the member to ask as, for the operator')
    .option('--side <side>', 'buy or sell')
    .option('--quantity <n>', 'the quantity in view', positiveInteger)
    .option('--audience <who>', 'all, providers or sponsors (default: all)')
    .option('--disclose', "show the requester's business unit to the audience")
    .action((instrument: string, options: RequestOptions) => {
      const { member, side, quantity, audience, disclose } = options;
      const fields = { instrument, member, side, quantity, audience, disclose };
      return give({ op: 'quote-request', ...fields }, options);
    });

  subcommand(
    'conditions',
    "relax, lift or restore the providers' requirements",
    'stressed --market',
  )
    .argument('<conditions>', 'normal, stressed or exceptional')
    .argument('[id]', INSTRUMENT)
    .option('--market', 'every instrument')
    .action(
      (
        conditions: MarketConditions,
        id: string | undefined,
        options: VenueOptions & { market?: boolean },
      ) => {
        if ((id !== undefined) === (options.market === true)) {
          throw new UsageError('name one instrument, or give --market for all of them');
        }
        return give({ op: 'market-conditions', instrument: id ?? null, conditions }, options);
      },
    );
}
