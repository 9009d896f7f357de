import { isDesk, type DeskName } from './names.js';

const DESK_OF_OP = new Map<unknown, DeskName>();

/** The desk that a command is for, if any. A `sync` may name one. */
export function deskOf(command: { op: string; desk?: unknown }): DeskName | undefined {
  return command.op === 'sync' && isDesk(command.desk) ? command.desk : DESK_OF_OP.get(command.op);
}
