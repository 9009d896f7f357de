import type { Command } from 'commander';
import type { ListOp, OffBookOptions } from '../actions/give-off-book.js';
import { withConnectionOptions } from '../gateway/connection.js';

type Given = Record<string, unknown>;

function withMemberOptions(command: Command, example: string): Command {
  const call = `parkett ${command.parent!.name()} ${command.name()} ${example}`;
  return withConnectionOptions(command)
    .option('--member <id>', "with the operator's token: the member to act for")
    .option('--user <id>', "with the operator's token: which of its users")
    .option('--json', 'print the events as JSON Lines')
    .addHelpText('after', `\nExample:\n  $ ${call}`);
}

/**
 * Makes a subcommand give `op`. Its arguments, and the options that it has so far, are named as the
 * fields of that command; `shape` rearranges them where they are not.
 */
export function gives(
  command: Command,
  op: string,
  example: string,
  shape: (given: Given) => Given = (given) => given,
): void {
  const names = command.options.map((option) => option.attributeName());
  withMemberOptions(command, example).action(async () => {
    const options = command.opts<OffBookOptions & Given>();
    const given = Object.fromEntries([
      ...command.registeredArguments.map((one, index) => [
        one.name(),
        command.processedArgs[index],
      ]),
      ...names.map((name) => [name, options[name]]),
    ]) as Given;
    const { giveOffBook } = await import('../actions/give-off-book.js');
    await giveOffBook({ op, ...shape(given) }, options);
  });
}

export function addList(parent: Command, op: ListOp, description: string, name = 'list'): void {
  const list = parent
    .command(name)
    .description(description)
    .option('--instrument <id>', 'only in this instrument');
  withMemberOptions(list, '--member ALPHA').action(async (options: OffBookOptions) => {
    const { listOffBook } = await import('../actions/give-off-book.js');
    await listOffBook(op, options);
  });
}
