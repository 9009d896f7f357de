import type { Fields } from '@parkett/client';
import { labelOf } from '../lib/format.js';
import { FieldError } from '../ui/fields.js';
import type { Tradable } from './ticket-props.js';

type Sides = Pick<Fields<'quote'>, 'bid' | 'ask'>;
export type TypedSides = { [Name in keyof Sides]?: Partial<Sides[Name]> };

/**
 * The ticket shows the whole quote, but the venue leaves standing a side that a command does not
 * name. So a side with no quantity is sent with 0, which withdraws it.
 */
export function sidesOf(typed: TypedSides, { model }: Tradable): Sides {
  const anyPrice = typed.bid?.price ?? typed.ask?.price;
  // A provider's price counts even with no quantity, so none may be made up for it.
  const isProvided = model === 'issuer' || model === 'specialist';
  const sides: Sides = {};
  for (const name of ['bid', 'ask'] as const) {
    const { quantity = 0, price: given } = typed[name] ?? {};
    // A knocked-out instrument is only bid for.
    if (isProvided && name === 'ask' && typed.ask === undefined) continue;
    const price = given ?? (quantity === 0 && model && !isProvided ? anyPrice : undefined);
    if (price === undefined) {
      throw new FieldError(`${name}.price`, `${labelOf(name)} price is missing`);
    }
    sides[name] = { price, quantity };
  }
  if (!isProvided && !sides.bid!.quantity && !sides.ask!.quantity) {
    const text = 'Fill in Bid quantity, Ask quantity or both. To end the quote, use Withdraw';
    throw new FieldError('bid.quantity', text);
  }
  return sides;
}
