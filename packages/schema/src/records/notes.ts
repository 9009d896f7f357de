// A note is in an output for the permanent record alone. It is no event: no session is told of
// it, and no cursor counts it.

const FIRST_NOTE_KIND = 48;

/** Holds a command's own record: an operator's before its events, a rejected order's behind them. */
export const COMMAND_NOTE = 49;

export function isNote(kind: number): boolean {
  return kind >= FIRST_NOTE_KIND;
}
