import type { CommandSpec } from '../messages/declare.js';
import { COMMANDS, type Command, type CommandInput } from '../messages/registry.js';
import { definedOnly } from '../values/defined-only.js';

/** The command as its sender could have written it, so that `parseCommand` gives it back. */
export function presentCommand(command: Command): CommandInput {
  const spec: CommandSpec = COMMANDS[command.op];
  return definedOnly(spec.present?.(command) ?? command) as CommandInput;
}
