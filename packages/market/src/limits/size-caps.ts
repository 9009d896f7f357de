import type { SizeLimit } from '@parkett/schema';
import { parseValue, ValueCap } from './value.js';

/** The tightest bound on a single order, and who set it: a party, or else the instrument. */
export interface Cap<Bound> {
  readonly most: Bound;
  readonly limit: SizeLimit | undefined;
}

export interface Caps {
  readonly quantity: Cap<number> | undefined;
  readonly value: Cap<ValueCap> | undefined;
}

export const NO_CAPS: Caps = { quantity: undefined, value: undefined };

/** Of equal bounds the first counts. */
export function tighterCaps(first: Caps, second: Caps): Caps {
  if (first === NO_CAPS) return second;
  if (second === NO_CAPS) return first;
  const { quantity, value } = second;
  const isFewer = quantity && !(first.quantity && first.quantity.most <= quantity.most);
  const isLess = value && !(first.value && first.value.most.value <= value.most.value);
  return { quantity: isFewer ? quantity : first.quantity, value: isLess ? value : first.value };
}

export function capsOf(
  { maximumQuantity, maximumValue }: Pick<SizeLimit, 'maximumQuantity' | 'maximumValue'>,
  limit?: SizeLimit,
): Caps {
  if ((maximumQuantity ?? maximumValue) === undefined) return NO_CAPS;
  const most = maximumValue === undefined ? undefined : new ValueCap(parseValue(maximumValue));
  return {
    quantity: maximumQuantity === undefined ? undefined : { most: maximumQuantity, limit },
    value: most && { most, limit },
  };
}

/** What the size limits that cover one user leave it in each product. */
export class SizeCaps {
  private readonly elsewhere: Caps;
  private readonly byProduct = new Map<string, Caps>();

  constructor(limits: readonly SizeLimit[]) {
    const capsIn = (product: string | undefined): Caps =>
      limits
        .filter((limit) => (limit.product ?? product) === product)
        .reduce((caps, limit) => tighterCaps(caps, capsOf(limit, limit)), NO_CAPS);
    this.elsewhere = capsIn(undefined);
    for (const { product } of limits) {
      if (product !== undefined) this.byProduct.set(product, capsIn(product));
    }
  }

  in(product: string): Caps {
    return this.byProduct.get(product) ?? this.elsewhere;
  }
}
