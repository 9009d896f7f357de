import { FEATURE_SPECS } from './features.js';
import { isDesk, type DeskName } from './names.js';

const DESK_OF_OP = new Map<unknown, DeskName>();
for (const [op, { to }] of FEATURE_SPECS) {
  if (isDesk(to)) DESK_OF_OP.set(op, to);
}

/** The desk that a command is for, if any. A `sync` may name one. */
export function deskOf(command: { op: string; desk?: unknown }): DeskName | undefined {
  return command.op === 'sync' && isDesk(command.desk) ? command.desk : DESK_OF_OP.get(command.op);
}

/** Whether the command is a query of the trade record, which no log needs to hold. */
export function goesToPostTrade(command: { op: string }): boolean {
  return FEATURE_SPECS.get(command.op)?.to === 'post-trade';
}
