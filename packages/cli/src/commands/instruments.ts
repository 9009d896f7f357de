import type { Command } from 'commander';
import type { ImportOptions } from '../actions/import-file.js';
import { withConnectionOptions } from '../gateway/connection.js';
import type { VenueOptions } from '../gateway/session.js';
import { jsonObject } from '../options/option-values.js';

const INSTRUMENT = 'the id or the mnemonic of the instrument';
const EXAMPLES = `
Examples:
  $ parkett instruments import t7-xetr-allTradableInstruments.csv --schedule xetra
  $ parkett instruments import t7-xetr-allTradableInstruments.csv --dry-run --json
  $ parkett instruments import t7-xetr-allTradableInstruments.csv --prices closes.csv --dynamic-range 2%
  $ parkett instruments list --json`;

export function register(program: Command): void {
  const instruments = program
    .command('instruments')
    .description('list, change and delist instruments')
    .addHelpText('after', EXAMPLES);
  withConnectionOptions(instruments.command('list'))
    .description('show the instruments, with their ids in ETI and EOBI')
    .option('--json', "print each instrument's definition as a line of JSON")
    .addHelpText('after', '\nExample:\n  $ parkett instruments list --json')
    .action(async (options: VenueOptions) => {
      const { listInstruments } = await import('../actions/list-instruments.js');
      await listInstruments(options);
    });
  withConnectionOptions(instruments.command('change'))
    .description('change only the fields that are named')
    .argument('<id>', INSTRUMENT)
    .argument('<fields>', 'as JSON; null removes a field', jsonObject)
    .option('--json', 'print the events as JSON Lines')
    .addHelpText(
      'after',
      `\nExample:\n  $ parkett instruments change ACME '{"tick":"0.05","staticRange":null}'`,
    )
    .action(async (id: string, fields: Record<string, unknown>, options: VenueOptions) => {
      const { amendInstruments } = await import('../actions/amend.js');
      await amendInstruments([id], fields, options, 'changed');
    });

  withConnectionOptions(instruments.command('delist'))
    .description("delete an instrument's orders, and take it off the lists")
    .argument('<id>', INSTRUMENT)
    .option('--json', 'print the events as JSON Lines')
    .addHelpText('after', '\nExample:\n  $ parkett instruments delist ACME')
    .action(async (id: string, options: VenueOptions) => {
      const { giveCommands } = await import('../actions/give-commands.js');
      await giveCommands([{ op: 'delist', id }], options, `${id} is delisted.`);
    });

  withConnectionOptions(instruments.command('plan'))
    .description("show an instrument's auction plan, and its coming ex-days")
    .argument('<id>', INSTRUMENT)
    .option('--day <date>', 'a day, like 2026-01-05 (default: today)')
    .option('--json', 'print it as JSON')
    .addHelpText('after', '\nExample:\n  $ parkett instruments plan ACME')
    .action(async (id: string, options: VenueOptions & { day?: string }) => {
      const { showPlan } = await import('../actions/show-plan.js');
      await showPlan(id, options);
    });

  withConnectionOptions(instruments.command('import'))
    .description("load the active rows of Deutsche Börse's instrument file")
    .argument('<file>', 'the file, in CSV; - for standard input')
    .option('--schedule <name>', 'put the instruments on this schedule, such as xetra')
    .option('--prices <file>', 'reference prices: a CSV file with the columns ISIN and price')
    .option('--static-range <range>', 'for instruments that have none, such as 5%')
    .option('--dynamic-range <range>', 'for instruments that have none, such as 2%')
    .option('--extended-range <range>', 'for instruments that have none, such as 10%')
    .option('--dry-run', 'only check the file, which needs no running venue')
    .option('--json', 'print a summary as JSON; with --dry-run, the instrument commands')
    .addHelpText(
      'after',
      `
Every row is checked before any is loaded. Loading again updates, and loses no order.
${EXAMPLES}`,
    )
    .action(async (file: string, options: ImportOptions) => {
      const { importFile } = await import('../actions/import-file.js');
      await importFile(file, options);
    });
}
