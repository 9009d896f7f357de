import { UsageError } from '@parkett/files/errors';
import { definedOnly, type CommandInput, type PhaseRequest, type Side } from '@parkett/schema';
import { Option, type Command } from 'commander';
import { withConnectionOptions } from '../gateway/connection.js';
import type { VenueOptions } from '../gateway/session.js';
import { comingDay } from '../options/option-values.js';

interface ScopeOptions extends VenueOptions {
  market?: boolean;
  low?: string;
  high?: string;
}

const INSTRUMENT = 'the id or the mnemonic of the instrument';

function operatorCommand(
  program: Command,
  name: string,
  description: string,
  help: string,
): Command {
  return withConnectionOptions(program.command(name))
    .description(description)
    .option('--json', 'print the events as JSON Lines')
    .addHelpText('after', `\n${help}`);
}

async function give(
  command: CommandInput,
  options: VenueOptions,
  conclusion?: string,
): Promise<void> {
  const { giveCommands } = await import('../actions/give-commands.js');
  await giveCommands([command], options, conclusion);
}

function withScope(command: Command): Command {
  return command.argument('[id]', INSTRUMENT).option('--market', 'every instrument');
}

/** The whole market is never the default, so that a forgotten id can't halt it. */
async function movePhase(
  phase: string,
  id: string | undefined,
  options: ScopeOptions,
): Promise<void> {
  if ((id !== undefined) === (options.market === true)) {
    throw new UsageError('name one instrument, or give --market for all of them');
  }
  const range = definedOnly({ low: options.low, high: options.high });
  await give(
    { op: 'phase', instrument: id ?? null, phase: phase as PhaseRequest, ...range },
    options,
  );
}

function registerPhases(program: Command): void {
  const phase = operatorCommand(
    program,
    'phase',
    'move an instrument, or the market, to a phase',
    `The phases: pre-trading, opening-auction, continuous, intraday-auction, closing-auction,
trade-at-close, post-trading, closed, ipo-auction. Leaving an auction determines its price.

Examples:
  $ parkett phase intraday-auction ACME
  $ parkett phase ipo-auction NEW --low 18 --high 22
  $ parkett phase continuous --market`,
  )
    .option('--low <price>', "the lower end of an IPO auction's range")
    .option('--high <price>', 'its upper end');
  withScope(phase.argument('<phase>', 'the phase to enter')).action(movePhase);

  const shortcuts = [
    ['halt', 'halted', 'stop trading, and delete quotes and non-persistent orders'],
    ['suspend', 'suspended', 'stop trading, and delete every order'],
    ['resume', 'resume', 'lift a halt or a suspension'],
  ] as const;
  for (const [name, request, description] of shortcuts) {
    const help = `Examples:\n  $ parkett ${name} ACME\n  $ parkett ${name} --market`;
    withScope(operatorCommand(program, name, description, help)).action(
      (id: string | undefined, options: ScopeOptions) => movePhase(request, id, options),
    );
  }
}

function registerCorporateAction(program: Command): void {
  operatorCommand(
    program,
    'corporate-action',
    "delete an instrument's orders for a dividend, a split or the like",
    'Example:\n  $ parkett corporate-action ACME --ex-day 2030-05-15 --reference-price 97.5',
  )
    .argument('<id>', INSTRUMENT)
    .option('--ex-day <date>', 'delete them before trading on this day (default: now)')
    .option('--withdraw', 'withdraw the one of that ex-day')
    .option('--reference-price <price>', 'the adjusted price to go on from')
    .action(
      (
        id: string,
        options: VenueOptions & { exDay?: string; referencePrice?: string; withdraw?: true },
      ) => {
        const { exDay, referencePrice, withdraw } = options;
        const given = {
          ...(exDay !== undefined && { exDay }),
          ...(referencePrice !== undefined && { referencePrice }),
          ...(withdraw && { withdraw }),
        };
        const outcome = withdraw
          ? `keeps its orders on ${exDay}`
          : `starts ${exDay} with an empty book`;
        const conclusion = exDay && `${id} ${outcome}.`;
        return give({ op: 'corporate-action', instrument: id, ...given }, options, conclusion);
      },
    );
}

function registerSubscriptionRight(program: Command): void {
  operatorCommand(
    program,
    'subscription-right',
    'set the last trading day of a subscription right',
    `All its orders are deleted at the end of the day before. It does not trade after the last day.

Example:
  $ parkett subscription-right ULME --last-day 2030-05-15`,
  )
    .argument('<id>', INSTRUMENT)
    .requiredOption('--last-day <date>', 'the last trading day', comingDay)
    .option('--ends-at <time>', 'when trading ends on that day, if ahead of its schedule')
    .action(async (id: string, options: VenueOptions & { lastDay: string; endsAt?: string }) => {
      const { lastDay, endsAt } = options;
      const { amendInstruments } = await import('../actions/amend.js');
      const subscriptionRight = {
        lastTradingDay: lastDay,
        ...(endsAt !== undefined && { endsAt }),
      };
      await amendInstruments([id], { subscriptionRight }, options, `last traded on ${lastDay}`);
    });
}

interface MassCancelOptions {
  instrument?: string;
  product?: string;
  side?: Side;
}

function registerMassCancel(program: Command): void {
  operatorCommand(
    program,
    'mass-cancel',
    "cancel a member's orders and quotes",
    'Example:\n  $ parkett mass-cancel ALPHA --instrument ACME --side buy',
  )
    .argument('<member>', "the member's id")
    .option('--instrument <id>', 'only in this instrument')
    .option('--product <id>', 'only in the instruments of this product')
    .addOption(new Option('--side <side>', 'only on this side').choices(['buy', 'sell']))
    .action((member: string, options: VenueOptions & MassCancelOptions) => {
      const { instrument = null, product, side } = options;
      return give(
        { op: 'mass-cancel', member, instrument, ...definedOnly({ product, side }) },
        options,
      );
    });
}

export function register(program: Command): void {
  registerPhases(program);
  registerCorporateAction(program);
  registerSubscriptionRight(program);
  registerMassCancel(program);
}
