import { Growth, NO_ROW, Rows, SharedValues } from '@parkett/book';
import type { LiveLimit } from './thresholds.js';

/** A row's integers. */
const enum Field {
  Next,
  Settings,
  PerRow = 5,
}

/** The two amounts follow, in six bytes each. */
const enum Amount {
  Buy = 8,
  Sell = 14,
  Bytes = 6,
}

/** What most limits have in common. The instrument is left out where it is the usual one. */
interface Settings extends Pick<LiveLimit, 'unit' | 'riskGroup' | 'setBy' | 'warnAt' | 'warned'> {
  readonly instrument: string | undefined;
}

const NO_AMOUNT = -1;
const EXPONENTS = 32;
const MAX_DIGITS = 12;
const DECIMALS = 6;

/** Lists of limits, at 20 bytes a limit. Every member may have several in every product. */
export class LimitTable {
  private readonly rows = new Rows(4 * Field.PerRow, Growth.Sparing);
  private readonly settings = new SharedValues<Settings>();
  private readonly texts = new SharedValues<string>();

  /** Gives the list's first row. It must be read with the same `usualInstrument`. */
  store(limits: readonly LiveLimit[], usualInstrument: string): number {
    let next = NO_ROW;
    for (const limit of limits.toReversed()) {
      const { unit, riskGroup, setBy, warnAt, warned } = limit;
      const instrument = limit.instrument === usualInstrument ? undefined : limit.instrument;
      const settings = { instrument, unit, riskGroup, setBy, warnAt, warned: { ...warned } };
      const row = this.rows.add();
      this.set(row, Field.Next, next);
      this.setAmount(row, Amount.Buy, this.storeAmount(limit.buy));
      this.setAmount(row, Amount.Sell, this.storeAmount(limit.sell));

      this.set(row, Field.Settings, this.settings.share(settings));
      next = row;
    }
    return next;
  }

  /** Copies of a list's limits. */
  read(first: number, member: string, product: string, usualInstrument: string): LiveLimit[] {
    const limits: LiveLimit[] = [];
    for (let row = first; row !== NO_ROW; row = this.get(row, Field.Next)) {
      const settings = this.settings.get(this.get(row, Field.Settings));
      limits.push({
        member,
        unit: settings.unit,
        setBy: settings.setBy,
        instrument: settings.instrument ?? usualInstrument,
        product,
        riskGroup: settings.riskGroup,
        buy: this.readAmount(this.amount(row, Amount.Buy)),
        sell: this.readAmount(this.amount(row, Amount.Sell)),
        warnAt: settings.warnAt,
        warned: { ...settings.warned },
      });
    }
    return limits;
  }

  free(first: number): void {
    for (let row = first; row !== NO_ROW;) {
      const next = this.get(row, Field.Next);
      this.freeAmount(this.amount(row, Amount.Buy));
      this.freeAmount(this.amount(row, Amount.Sell));

      this.settings.release(this.get(row, Field.Settings));
      this.rows.free(row);
      row = next;
    }
  }

  /** An amount of up to 12 significant digits fits in place, with a power of ten. Any other is kept as text. */
  private storeAmount(amount: string | undefined): number {
    if (amount === undefined) return NO_AMOUNT;
    const [whole, fraction = ''] = amount.split('.');
    const millionths = whole + fraction.padEnd(DECIMALS, '0');
    const digits = millionths.replace(/0+$/, '');
    if (digits.length > MAX_DIGITS) return NO_AMOUNT - this.texts.share(amount);
    return Number(digits) * EXPONENTS + (millionths.length - digits.length);
  }

  private readAmount(stored: number): string | undefined {
    if (stored === NO_AMOUNT) return undefined;
    if (stored < NO_AMOUNT) return this.texts.get(NO_AMOUNT - stored);
    const digits = String(Math.floor(stored / EXPONENTS));
    const zeros = (stored % EXPONENTS) - DECIMALS;
    if (digits === '0') return digits;
    if (zeros >= 0) return digits + '0'.repeat(zeros);
    const padded = digits.padStart(1 - zeros, '0');
    return `${padded.slice(0, zeros)}.${padded.slice(zeros)}`;
  }

  private freeAmount(stored: number): void {
    if (stored < NO_AMOUNT) this.texts.release(NO_AMOUNT - stored);
  }

  private amount(row: number, amount: Amount): number {
    return this.rows.bytes.readIntLE(4 * row * Field.PerRow + amount, Amount.Bytes);
  }

  private setAmount(row: number, amount: Amount, stored: number): void {
    this.rows.bytes.writeIntLE(stored, 4 * row * Field.PerRow + amount, Amount.Bytes);
  }

  private get(row: number, field: Field): number {
    return this.rows.ints[row * Field.PerRow + field]!;
  }

  private set(row: number, field: Field, value: number): void {
    this.rows.ints[row * Field.PerRow + field] = value;
  }
}
