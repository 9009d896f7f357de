import type { Command } from 'commander';
import type { BookOptions } from '../actions/show-book.js';
import { withConnectionOptions } from '../gateway/connection.js';
import { positiveInteger } from '../options/option-values.js';

export function register(program: Command): void {
  withConnectionOptions(program.command('book'))
    .description("show an instrument's order book, as the operator sees it")
    .argument('<id>', 'the id or the mnemonic of the instrument')
    .option(
      '--depth <n>',
      'price levels on each side (default: 10; with --json, all)',
      positiveInteger,
    )
    .option('--watch', 'show it again whenever it has changed, until Ctrl-C')
    .option('--public', 'show what the feed shows, which needs no token')
    .option('--json', 'print the book event, with every order; with --public, the levels')
    .addHelpText('after', '\nExample:\n  $ parkett book ACME --watch')
    .action(async (id: string, options: BookOptions) => {
      const { showBook } = await import('../actions/show-book.js');
      await showBook(id, options);
    });
}
