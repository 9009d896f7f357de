import { NO_ROW, Rows, SharedValues } from '@parkett/book';
import type { LiveLimit } from './thresholds.js';
import { formatValue, parseValue } from './value.js';

const enum Field {
  Next,
  Buy,
  Sell,
  Instrument,
  Settings,
  PerRow,
}

/** What most limits have in common. */
type Settings = Pick<LiveLimit, 'unit' | 'riskGroup' | 'setBy' | 'warnAt' | 'warned'>;

const NO_AMOUNT = -1;
const EXPONENT_BITS = 5;
const MAX_EXPONENT = 2 ** EXPONENT_BITS - 1;
const MAX_DIGITS = 2 ** (31 - EXPONENT_BITS) - 1;

/** Lists of limits, at 20 bytes a limit. Every member may have several in every product. */
export class LimitTable {
  private readonly rows = new Rows(4 * Field.PerRow);
  private readonly settings = new SharedValues<Settings>();
  private readonly texts = new SharedValues<string>();

  /** Gives the list's first row. */
  store(limits: readonly LiveLimit[]): number {
    let next = NO_ROW;
    for (const limit of limits.toReversed()) {
      const { unit, riskGroup, setBy, warnAt, warned } = limit;
      const settings = { unit, riskGroup, setBy, warnAt, warned: { ...warned } };
      const row = this.rows.add();
      this.set(row, Field.Next, next);
      this.set(row, Field.Buy, this.storeAmount(limit.buy));
      this.set(row, Field.Sell, this.storeAmount(limit.sell));
      this.set(row, Field.Instrument, this.texts.share(limit.instrument));
      this.set(row, Field.Settings, this.settings.share(settings));
      next = row;
    }
    return next;
  }

  /** Copies of a list's limits. */
  read(first: number, member: string, product: string): LiveLimit[] {
    const limits: LiveLimit[] = [];
    for (let row = first; row !== NO_ROW; row = this.get(row, Field.Next)) {
      const settings = this.settings.get(this.get(row, Field.Settings));
      limits.push({
        member,
        unit: settings.unit,
        setBy: settings.setBy,
        instrument: this.texts.get(this.get(row, Field.Instrument)),
        product,
        riskGroup: settings.riskGroup,
        buy: this.readAmount(this.get(row, Field.Buy)),
        sell: this.readAmount(this.get(row, Field.Sell)),
        warnAt: settings.warnAt,
        warned: { ...settings.warned },
      });
    }
    return limits;
  }

  free(first: number): void {
    for (let row = first; row !== NO_ROW;) {
      const next = this.get(row, Field.Next);
      this.freeAmount(this.get(row, Field.Buy));
      this.freeAmount(this.get(row, Field.Sell));
      this.texts.release(this.get(row, Field.Instrument));
      this.settings.release(this.get(row, Field.Settings));
      this.rows.free(row);
      row = next;
    }
  }

  /** A round amount fits in place, as its digits and a power of ten. Any other is kept as text. */
  private storeAmount(amount: string | undefined): number {
    if (amount === undefined) return NO_AMOUNT;
    let digits = parseValue(amount);
    let exponent = 0;
    for (; digits % 10n === 0n && exponent < MAX_EXPONENT; exponent++) digits /= 10n;
    if (digits > MAX_DIGITS) return NO_AMOUNT - this.texts.share(amount);
    return (Number(digits) << EXPONENT_BITS) | exponent;
  }

  private readAmount(stored: number): string | undefined {
    if (stored === NO_AMOUNT) return undefined;
    if (stored < NO_AMOUNT) return this.texts.get(NO_AMOUNT - stored);
    return formatValue(BigInt(stored >> EXPONENT_BITS) * 10n ** BigInt(stored & MAX_EXPONENT));
  }

  private freeAmount(stored: number): void {
    if (stored < NO_AMOUNT) this.texts.release(NO_AMOUNT - stored);
  }

  private get(row: number, field: Field): number {
    return this.rows.ints[row * Field.PerRow + field]!;
  }

  private set(row: number, field: Field, value: number): void {
    this.rows.ints[row * Field.PerRow + field] = value;
  }
}
