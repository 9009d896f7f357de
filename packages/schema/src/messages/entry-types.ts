import type {
  CancelCommand,
  ModifyCommand,
  OrderCommand,
  QuoteCommand,
} from '../generated/entry-records.js';
import { PLAIN_TERMS, type TermValues } from '../generated/terms.js';
import type { Condition, Side } from '../vocabulary.js';

// The inner commands. Prices are millionths (`NO_PRICE` if absent), and times are milliseconds.

export type QuoteSide = NonNullable<QuoteCommand['bid']>;

export type EntryCommand = OrderCommand | ModifyCommand | CancelCommand | QuoteCommand;

/** The whole order as a replace repeats it, beside what a modify can change. */
export interface Replacement {
  /** The id that it has from now on. */
  readonly id?: string | undefined;
  readonly side: Side;
  readonly condition?: Condition | undefined;
  /** Those that the request speaks of. `null` stands for none. */
  readonly terms: { readonly [Name in keyof TermValues]?: TermValues[Name] | null };
}

/** The terms that a modify can change, beside its fields. */
export type TermChanges = Partial<Pick<TermValues, (typeof CHANGEABLE_TERMS)[number]>>;

/** The rare parts of a modify or a cancel, for which no record has room. The first two are ETI's. */
export interface Amendment {
  /** The venue's number of the order, which counts in place of the id. */
  readonly orderId?: number | undefined;
  readonly replacement?: Replacement | undefined;
  readonly changes?: TermChanges | undefined;
  /** A cancel reaches the quotes of other sessions too. */
  readonly anySession?: true | undefined;
  /** A model sets this, if its good-till-cancelled orders end. */
  readonly lastDay?: string | undefined;
}

export const CHANGEABLE_TERMS = [
  'validity',
  'expires',
  'midpointLimit',
  'tradeAtClose',
  'text',
] as const;

/** A replace changes the same terms as a modify, by repeating them. */
export function changesOf({ changes, replacement }: Amendment): TermChanges | undefined {
  if (!replacement) return changes;
  const given = CHANGEABLE_TERMS.filter((name) => replacement.terms[name] !== undefined);
  return Object.fromEntries(
    given.map((name) => [name, replacement.terms[name] ?? PLAIN_TERMS[name]]),
  );
}

export function amendmentOf(command: object): Amendment | undefined {
  return (command as { amendment?: Amendment }).amendment;
}
