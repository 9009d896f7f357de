import type { CommandInput, Setter } from '@parkett/schema';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { withConnectionOptions } from '../gateway/connection.js';
import type { VenueOptions } from '../gateway/session.js';
import { positiveInteger } from '../options/option-values.js';

interface Options extends VenueOptions {
  setBy?: Setter;
  businessUnit?: string;
  user?: string;
  riskGroup?: string;
  instrument?: string;
  buy?: string;
  sell?: string;
  warnAt?: number[];
  quantity?: number;
  value?: string;
}

function percentages(text: string): number[] {
  if (/^\d+(,\d+)*$/.test(text)) return text.split(',').map(Number);
  throw new InvalidArgumentError('It must be whole percentages like 80,95.');
}

function subcommand(risk: Command, name: string, description: string, help: string): Command {
  return withConnectionOptions(risk.command(name))
    .description(description)
    .argument('<member>', "the member's id")
    .option('--json', 'print the events as JSON Lines')
    .addHelpText('after', `\n${help}`);
}

function control(risk: Command, name: string, description: string, help: string): Command {
  const setBy = new Option('--set-by <party>', 'in whose name (default: as the token says)');
  return subcommand(risk, name, description, help)
    .addOption(setBy.choices(['exchange', 'clearer', 'member']))
    .option('--business-unit <id>', 'only for this business unit');
}

async function give(command: CommandInput, options: Options): Promise<void> {
  const { giveControl } = await import('../actions/risk.js');
  await giveControl(command, options);
}

function registerLimits(risk: Command): void {
  control(
    risk,
    'limit',
    "set a member's pre-trade risk limit in a product",
    `It replaces both sides of that party's limit. A side that is left out has no limit.

Examples:
  $ parkett risk limit ALPHA ACME --buy 1000000 --sell 500000
  $ parkett risk limit ALPHA ACME --set-by member --risk-group juniors --buy 50000`,
  )
    .argument('<instrument>', 'the id or the mnemonic of any instrument of the product')
    .option('--risk-group <id>', "only for this risk group (the member's own limits)")
    .option('--buy <value>', 'the most that the buy side may use')
    .option('--sell <value>', 'the most that the sell side may use')
    .option('--warn-at <percentages>', 'the thresholds (default: 80,95)', percentages)
    .action((member: string, instrument: string, options: Options) => {
      const { setBy, businessUnit, riskGroup, buy, sell, warnAt } = options;
      const scope = { member, instrument, setBy, businessUnit, riskGroup };
      return give({ op: 'limit', ...scope, buy, sell, warnAt }, options);
    });

  control(
    risk,
    'size',
    'set the largest quantity and value of one order',
    `It replaces that party's size limit. With neither bound, it removes it.

Example:
  $ parkett risk size ALPHA --user ann --quantity 10000 --value 250000`,
  )
    .option('--user <id>', 'only for this user')
    .option('--instrument <id>', "only in this instrument's product")
    .option('--quantity <n>', 'the largest quantity', positiveInteger)
    .option('--value <value>', "the largest value, in each instrument's currency")
    .action((member: string, options: Options) => {
      const { setBy, businessUnit, user, instrument, quantity, value } = options;
      const scope = { member, instrument, setBy, businessUnit, user };
      const bounds = { maximumQuantity: quantity, maximumValue: value };
      return give({ op: 'size-limit', ...scope, ...bounds }, options);
    });
}

function registerKillSwitch(risk: Command): void {
  const descriptions = {
    stop: 'stop a member, a business unit or a user, and cancel its orders and quotes',
    release: 'lift a stop, which only the party that set it can do',
  };
  for (const op of ['stop', 'release'] as const) {
    const help = `Examples:\n  $ parkett risk ${op} ALPHA\n  $ parkett risk ${op} ALPHA --user ann`;
    control(risk, op, descriptions[op], help)
      .option('--user <id>', 'only for this user')
      .action((member: string, options: Options) => {
        const { setBy, businessUnit, user } = options;
        return give({ op, member, setBy, businessUnit, user }, options);
      });
  }
}

export function register(program: Command): void {
  const risk = program
    .command('risk')
    .description('set pre-trade limits, show their use, and work the kill switch')
    .addHelpText('after', '\nExample:\n  $ parkett risk use ALPHA');
  registerLimits(risk);
  subcommand(
    risk,
    'use',
    "show a member's limits, their use on every shard, and its stops",
    'Example:\n  $ parkett risk use ALPHA --instrument ACME',
  )
    .option('--instrument <id>', "only this instrument's product")
    .action(async (member: string, options: Options) => {
      const { showUse } = await import('../actions/risk.js');
      await showUse(member, options.instrument, options);
    });
  registerKillSwitch(risk);
}
