import { describeMismatch, show } from '../checks/describe-issue.js';
import { tryParse } from '../checks/try-parse.js';
import { isWellFormedEntry } from '../generated/entry-shapes.js';
import type { CommandSpec } from '../messages/declare.js';
import { COMMANDS, OPS, type Command } from '../messages/registry.js';
import { Rejection } from '../rejection.js';

const PARSERS = new Map<unknown, CommandSpec>(Object.entries<CommandSpec>(COMMANDS));

function refuseOp(op: unknown): Rejection {
  const cause = op === undefined ? 'a command needs op' : `unknown op ${show(op)}`;
  return new Rejection('malformed', `${cause}; the ops are ${OPS.join(', ')}`);
}

/** Checks all that can be known without the venue's state, and turns decimals into integers. */
export function parseCommand(raw: unknown): Command | Rejection {
  if (typeof raw !== 'object' || raw === null || Array.isArray(raw)) {
    return new Rejection('malformed', `a command must be an object with op, not ${show(raw)}`);
  }
  const { op } = raw as { op?: unknown };
  const parser = PARSERS.get(op);
  if (parser === undefined) return refuseOp(op);
  const input = isWellFormedEntry(raw) ? raw : tryParse(parser.schema, raw)?.data;
  if (input === undefined) {
    return new Rejection('malformed', describeMismatch(op as string, parser.schema, raw));
  }
  try {
    return parser.read(input as Record<string, unknown>) as Command;
  } catch (thrown) {
    if (thrown instanceof Rejection) return thrown;
    throw thrown;
  }
}
