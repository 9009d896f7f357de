import { Argument, Option, type Command } from 'commander';
import type { ExportOptions } from '../actions/export-record.js';
import type { QueryOptions } from '../actions/query-record.js';
import type { OrdersOptions } from '../actions/show-orders.js';
import { withConnectionOptions } from '../gateway/connection.js';

const DAY = "a day in each instrument's time zone, like 2026-01-05";

function withFormats(command: Command): Command {
  return withConnectionOptions(command)
    .option('--json', 'print JSON Lines')
    .addOption(new Option('--csv', 'print CSV, for a spreadsheet').conflicts('json'));
}

function registerOrders(program: Command): void {
  withFormats(program.command('orders'))
    .description('print what has happened to orders, from the record')
    .option('--member <id>', "only this member's")
    .option('--instrument <id>', 'only this instrument')
    .option(
      '--order <order-id>',
      'only the order with this orderId, or the TES entry or RFQ with this ref',
    )
    .option('--id <id>', 'only the orders to which their member gave this id')
    .option('--of <id>', "a clearer's client, in place of the clearer itself")
    .option('--day <date>', `only ${DAY}`)
    .addHelpText(
      'after',
      `
The operator also sees phases, steps off the book and the operators' commands. With a member's token,
it is the orders that its user may see.

Examples:
  $ parkett orders --order SAP-17
  $ parkett orders --member BANK --day 2026-01-05 --csv > orders.csv`,
    )
    .action(async (options: OrdersOptions) =>
      (await import('../actions/show-orders.js')).showOrders(options),
    );
}

function registerSql(program: Command): void {
  withFormats(program.command('sql'))
    .description('query the tables order_events, trades and members')
    .argument('<query>', 'one SELECT, in the dialect of DuckDB')
    .option('--day <date>', `read only the files of ${DAY}`)
    .addHelpText(
      'after',
      `
A query changes nothing, and reaches no other file or host. It is cut off after 30 s or at 512 MiB,
unless the venue has another --sql-timeout or --sql-memory-mb.

Examples:
  $ parkett sql 'DESCRIBE trades'
  $ parkett sql 'SELECT instrument, sum(quantity) FROM trades GROUP BY ALL'`,
    )
    .action(async (query: string, options: QueryOptions) =>
      (await import('../actions/query-record.js')).runSql(query, options),
    );
}

function registerReport(program: Command): void {
  withFormats(program.command('report'))
    .description('print a report of one day')
    .addArgument(
      new Argument('<name>', 'the report').choices(['settlement', 'order-to-trade', 'self-trades']),
    )
    .requiredOption('--day <date>', DAY)
    .addHelpText('after', '\nExample:\n  $ parkett report settlement --day 2026-01-05 --csv')
    .action(async (name: string, options: QueryOptions) =>
      (await import('../actions/query-record.js')).printReport(name, options),
    );
}

function registerExport(program: Command): void {
  withConnectionOptions(program.command('export'))
    .description("write one day's record into files")
    .argument('<folder>', 'it is made if it does not exist')
    .requiredOption('--day <date>', DAY)
    .addOption(
      new Option(
        '--format <format>',
        'order_events.parquet and trades.parquet, or rts24.csv for a regulator',
      )
        .choices(['parquet', 'rts24'])
        .default('parquet'),
    )
    .option('--mic <code>', "the venue's market identifier code, for rts24")
    .option('--json', 'print a line for each file')
    .addHelpText('after', '\nExample:\n  $ parkett export ./monday --day 2026-01-05 --format rts24')
    .action(async (folder: string, options: ExportOptions) =>
      (await import('../actions/export-record.js')).exportRecord(folder, options),
    );
}

export function register(program: Command): void {
  [registerOrders, registerSql, registerReport, registerExport].forEach((add) => add(program));
}
