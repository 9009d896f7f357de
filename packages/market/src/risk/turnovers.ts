import { NO_ROW, Rows, SharedValues } from '@parkett/book';
import type { MemberBook } from '../core/member-book.js';
import { Gauges } from '../limits/gauges.js';

interface UnitAndGroup {
  readonly unit: string;
  readonly riskGroup: string | undefined;
}

/** What the users of one unit and risk group have bought today in an instrument, less what they sold. */
export interface Turnover extends UnitAndGroup {
  readonly value: bigint;
}

/** The integers behind a row's gauge. */
const enum Field {
  Next = 4,
  Place,
  PerRow,
}

/** Net traded value, in a row for each unit and risk group: trades stay when a user changes its group. */
export class Turnovers {
  readonly places = new SharedValues<UnitAndGroup>();
  private readonly rows = new Rows(4 * Field.PerRow);
  private readonly gauges = new Gauges(this.rows);

  /** A negative quantity is a sale. */
  add(book: MemberBook, place: number, quantity: number, price: number, scale: number): void {
    this.gauges.add(gaugeOf(this.rowFor(book, place)), quantity, price, scale);
  }

  restore(book: MemberBook, { unit, riskGroup, value }: Turnover): void {
    const place = this.places.share({ unit, riskGroup });
    this.gauges.carry(gaugeOf(this.rowFor(book, place)), value);
    this.places.release(place);
  }

  /** Oldest first. */
  of(book: MemberBook): Turnover[] {
    return this.rowsOf(book).map((row) => ({
      ...this.places.get(this.get(row, Field.Place)),
      value: this.gauges.value(gaugeOf(row)),
    }));
  }

  clear(book: MemberBook): void {
    for (const row of this.rowsOf(book)) {
      this.gauges.reset(gaugeOf(row));
      this.places.release(this.get(row, Field.Place));
      this.rows.free(row);
    }
    book.firstTurnover = NO_ROW;
  }

  private rowsOf(book: MemberBook): number[] {
    const rows: number[] = [];
    for (let row = book.firstTurnover; row !== NO_ROW; row = this.get(row, Field.Next)) {
      rows.push(row);
    }
    return rows.reverse();
  }

  private rowFor(book: MemberBook, place: number): number {
    for (let row = book.firstTurnover; row !== NO_ROW; row = this.get(row, Field.Next)) {
      if (this.get(row, Field.Place) === place) return row;
    }
    const row = this.rows.add();
    this.gauges.reset(gaugeOf(row));
    this.rows.ints[row * Field.PerRow + Field.Next] = book.firstTurnover;
    this.rows.ints[row * Field.PerRow + Field.Place] = this.places.shareAgain(place);
    return (book.firstTurnover = row);
  }

  private get(row: number, field: Field): number {
    return this.rows.ints[row * Field.PerRow + field]!;
  }
}

function gaugeOf(row: number): number {
  return (row * Field.PerRow) >> 1;
}
