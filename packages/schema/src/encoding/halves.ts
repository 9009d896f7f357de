import { getInteger, getPrice, getWhole } from './stored-values.js';

// A call that is not inlined allocates each large number that it takes or gives. So generated code
// joins the halves of a 64-bit field itself, and these only check the upper one, which is small.

/** Within this, the lower half can't take a number out of the safe integers. */
const SURELY_SAFE = 0x1ffffe;

export function upperOfWhole(view: DataView, at: number, name: string): number {
  const upper = view.getInt32(at + 4, true);
  if (upper < 0 || upper > SURELY_SAFE) getWhole(view, at, name);
  return upper;
}

export function upperOfInteger(view: DataView, at: number, name: string): number {
  const upper = view.getInt32(at + 4, true);
  if (upper < -SURELY_SAFE || upper > SURELY_SAFE) getInteger(view, at, name);
  return upper;
}

export function upperOfPrice(view: DataView, at: number, name: string): number {
  const upper = view.getInt32(at + 4, true);
  if (upper < -SURELY_SAFE || upper > SURELY_SAFE) getPrice(view, at, name);
  return upper;
}
