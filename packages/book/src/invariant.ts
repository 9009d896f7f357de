/** Stays on in production: a market halts the instrument that breaks one, before it trades wrongly. */
export function invariant(holds: boolean, broken: string): asserts holds {
  if (!holds) throw new Error(broken);
}
