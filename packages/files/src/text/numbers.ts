import { Decimal } from 'decimal.js';
import { BadInput, quoted } from '../errors/file-error.js';

type Mark = '.' | ',';

const DIGITS = /^\d+$/;
const PLAIN_WHOLE = /^[1-9]\d*$/;
const PLAIN_FRACTION = /^(0|[1-9]\d*)\.\d+$/;
const FRACTION = /^(\d*)([.,])(\d+)$/;
/** One mark and three digits: a fraction in one country and thousands in the next. */
const TWO_READINGS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^([1-9]\d{0,2}([.,'’\s])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?$/;
const SCIENTIFIC = /^(\d+(?:[.,]\d+)?)e([+-]?\d{1,2})$/i;

/** Without needless zeros. Nearly every price is a plain fraction, which needs no `Decimal`. */
function shortest(plain: string): string {
  if (!PLAIN_FRACTION.test(plain)) return new Decimal(plain).toFixed();
  let end = plain.length;
  while (plain[end - 1] === '0') end--;
  return plain.slice(0, plain[end - 1] === '.' ? end - 1 : end);
}

/** Reads the numbers of one file, whichever way its author's country writes them. */
export class Numbers {
  private decimalMark: Mark | undefined;
  /** The first cell with two readings that was given one, and the decimal mark that this assumed. */
  private chosen: { cell: string; mark: Mark } | undefined;
  /** Whether a cell has shown the other mark, so that the file's mark settles nothing. */
  private mixed = false;

  /** With commas between the cells, a point is a decimal point unless a cell shows otherwise. */
  constructor(private readonly separator: string) {}

  get settled(): boolean {
    return this.decimalMark !== undefined;
  }

  /** Takes the file's decimal mark from the first cell that leaves no doubt about it. */
  learn(cell: string): void {
    if (this.settled || TWO_READINGS.test(cell)) return;
    this.decimalMark = (FRACTION.exec(cell)?.[2] ?? GROUPED.exec(cell)?.[3]) as Mark | undefined;
  }

  /** A price, tick or percentage as plain decimal text. Three decimals are usual in these. */
  decimal(column: string, cell: string): string {
    return this.read(column, cell, true);
  }

  /** A sum of money or a size. These are often thousands, so `1.000` is never taken for one. */
  amount(column: string, cell: string): string {
    return this.read(column, cell, false);
  }

  whole(column: string, cell: string): number {
    const value = Number(this.digits(column, cell));
    if (Number.isSafeInteger(value)) return value;
    throw new BadInput(`${column} ${quoted(cell)} is too large`);
  }

  /** A whole number of any length, such as an id. */
  digits(column: string, cell: string): string {
    if (DIGITS.test(cell)) return cell;
    if (SCIENTIFIC.test(cell)) {
      throw new BadInput(`${column} ${quoted(cell)} has lost digits to a spreadsheet's rounding`);
    }
    const value = this.amount(column, cell);
    if (DIGITS.test(value)) return value;
    throw new BadInput(`${column} must be a whole number, not ${quoted(cell)}`);
  }

  private read(column: string, cell: string, fractionsAreUsual: boolean): string {
    if (PLAIN_WHOLE.test(cell)) return cell;
    const text = cell.startsWith('+') ? cell.slice(1) : cell;
    const plain = TWO_READINGS.test(text)
      ? this.choose(column, text, fractionsAreUsual)
      : this.spellOut(column, text);
    if (plain !== undefined) return shortest(plain);
    if (cell === '') throw new BadInput(`${column} is empty, and must be a number`);
    throw new BadInput(`${column} must be a number of 0 or more, not ${quoted(cell)}`);
  }

  private choose(column: string, text: string, fractionsAreUsual: boolean): string {
    const mark = text.at(-4)!;
    const fraction = text.replace(mark, '.');
    const thousands = text.replace(mark, '');
    const decimalMark = this.decimalMark ?? (this.separator === ',' ? '.' : undefined);
    // Among decimal points, a price of `1,125` is as likely a slip of the hand as a thousand.
    const grouped = !fractionsAreUsual || text.endsWith('000');
    const decided = mark === decimalMark ? fractionsAreUsual : this.settled && grouped;
    if (decided && !this.mixed) {
      this.chosen ??= { cell: text, mark: decimalMark! };
      return mark === decimalMark ? fraction : thousands;
    }
    throw new BadInput(
      `${column} ${quoted(text)} is ambiguous: it could be ${new Decimal(fraction)} or ` +
        `${thousands}; write ${thousands} without a separator, or give a fraction four decimals`,
    );
  }

  /** Holds what was chosen to a cell whose decimal mark is beyond doubt. */
  private witness(column: string, text: string, mark: string): void {
    if (this.settled && mark !== this.decimalMark) this.mixed = true;
    if (!this.chosen || this.chosen.mark === mark) return;
    throw new BadInput(
      `${column} ${quoted(text)} has another decimal mark than the file so far, which makes ` +
        `${quoted(this.chosen.cell)} ambiguous; use one mark throughout`,
    );
  }

  private spellOut(column: string, text: string): string | undefined {
    if (DIGITS.test(text)) return text;
    if (FRACTION.test(text)) {
      this.witness(column, text, text.includes(',') ? ',' : '.');
      return text.replace(',', '.');
    }
    if (SCIENTIFIC.test(text)) return text.replace(',', '.');
    const [, whole, groupMark, , fraction = '0'] = GROUPED.exec(text) ?? [];
    // A spreadsheet in the wrong language turns 10000.00000000 into 1.000.000.000.000.
    if (whole === undefined || groupMark === this.decimalMark) return undefined;
    return `${whole.replace(/\D/g, '')}.${fraction}`;
  }
}
