import { dayAt, spanOf, type TableName } from '@parkett/store';
import { LabelColumn, NumberColumn, TextColumn, TimeColumn, type Column } from './columns.js';
import { columnsOf, type Columns, type Kind, type Row } from './tables.js';

/** The rows of one table and one of Berlin's days that will be one file. It is only ever added to. */
export class Batch<Table extends TableName = TableName> {
  length = 0;
  readonly day: string;
  readonly columns: Columns<Table>;
  readonly byName: ReadonlyMap<string, Column>;
  private readonly fromMs: number;
  private readonly untilMs: number;
  private readonly sequence: NumberColumn;
  private readonly time: TimeColumn;
  /** Only a row of another day than the batch's has a value here. */
  private readonly days: LabelColumn;
  private isKept = false;

  constructor(
    readonly table: Table,
    readonly log: string,
    timeMs: number,
  ) {
    this.day = dayAt(timeMs);
    [this.fromMs, this.untilMs] = spanOf(this.day);
    this.byName = new Map(columnsOf(table).map(([name, kind]) => [name, this.columnOf(kind)]));
    this.columns = Object.fromEntries(this.byName) as Columns<Table>;
    this.sequence = this.byName.get('sequence') as NumberColumn;
    this.days = this.byName.get('day') as LabelColumn;
    this.time = this.byName.get('time') as TimeColumn;
  }

  get otherDays(): string[] {
    return this.days.labels;
  }

  setDay(row: number, day: string): void {
    if (day !== this.day) this.days.set(row, day);
  }

  dayOf(row: number): string {
    return this.days.get(row) ?? this.day;
  }

  holds(timeMs: number): boolean {
    return timeMs >= this.fromMs && timeMs < this.untilMs;
  }

  /** Gives the new row, whose other columns have no value yet. */
  add(sequence: number, timeMs: number, nanos: number): number {
    this.sequence.set(this.length, sequence);
    this.time.setTime(this.length, timeMs, nanos);
    return this.length++;
  }

  sequenceAt(row: number): number {
    return this.sequence.numberAt(row);
  }

  /** The number of its rows up to this `sequence`. */
  countUpTo(sequence: number): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.sequenceAt(middle) <= sequence) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  rowAt(row: number): Row<Table> {
    const values: Record<string, unknown> = { day: this.day };
    for (const [name, column] of this.byName) {
      const value = column.get(row);
      if (value !== undefined) values[name] = value;
    }
    return values as Row<Table>;
  }

  /** For whoever will read it in a later turn. */
  keep(): void {
    this.isKept = true;
  }

  /** Unless it is kept, it must not be used again. */
  recycle(): void {
    if (!this.isKept) this.byName.forEach((column) => column.blocks.recycle());
  }

  private columnOf(kind: Kind): Column {
    if (kind === 'label' || kind === 'date') return new LabelColumn();
    if (kind === 'text') return new TextColumn();
    return kind === 'time' ? new TimeColumn(this.fromMs) : new NumberColumn();
  }
}
