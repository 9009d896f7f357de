import { NO_ROW } from '@parkett/book';
import type { Instrument } from '../core/instrument.js';
import type { MemberBook } from '../core/member-book.js';
import type { Firm } from '../core/members.js';
import { compareText } from '../core/text-order.js';

/** The instruments that share their risk limits, and that one command may work on together. */
export class Product {
  readonly instruments = new Set<Instrument>();
  /** The head of its rows in `LimitAccounts`. */
  firstAccount = NO_ROW;
  /** The instrument that its first limit named. Limits that name the same need not store it. */
  usualInstrument = '';

  constructor(
    readonly index: number,
    readonly id: string,
  ) {}

  get currencies(): string[] {
    const all = [...this.instruments].map(({ rules }) => rules.definition.currency);
    return [...new Set(all)].sort(compareText);
  }

  booksOf(firm: Firm, currency?: string): MemberBook[] {
    return [...this.instruments]
      .filter(({ rules }) => currency === undefined || rules.definition.currency === currency)
      .flatMap((instrument) => instrument.context.memberBooks.find(instrument, firm) ?? []);
  }
}
