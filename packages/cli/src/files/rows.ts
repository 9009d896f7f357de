import { splitCells } from './cells.js';
import { BadInput } from './file-error.js';
import type { Layout, TableFormat } from './header.js';
import { isBlank } from './lines.js';
import { Numbers } from './numbers.js';

/** A quoted cell may hold line breaks, but a quote that stays open for longer was never closed. */
const MAX_LINES_IN_ROW = 10;

/** One row of a table, read by column. The readers throw `BadInput`. */
export class Row<Key extends string> {
  constructor(
    private readonly table: Table<Key>,
    readonly line: number,
    private readonly cells: string[],
  ) {}

  has(key: Key): boolean {
    return this.table.layout.positions.has(key);
  }

  /** The column's name, for messages. */
  name(key: Key): string {
    return this.table.format.columns[key].names[0];
  }

  /** Empty if the file has no such column. */
  text(key: Key): string {
    const position = this.table.layout.positions.get(key);
    return position === undefined ? '' : (this.cells[position] ?? '');
  }

  decimal(key: Key, cell = this.text(key)): string {
    return this.table.numbers.decimal(this.name(key), cell);
  }

  amount(key: Key): string {
    return this.table.numbers.amount(this.name(key), this.text(key));
  }

  whole(key: Key): number {
    return this.table.numbers.whole(this.name(key), this.text(key));
  }

  digits(key: Key): string {
    return this.table.numbers.digits(this.name(key), this.text(key));
  }
}

function filledWidth(cells: string[]): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

/** The rows below a header. */
export class Table<Key extends string> {
  readonly numbers: Numbers;
  /** A row that has begun, and is still inside quotes. */
  open: { line: number; text: string } | undefined;
  private readonly numeric: Key[];
  private readonly namedWidth: number;
  private firstRowWidth: number | undefined;

  constructor(
    readonly format: TableFormat<Key>,
    readonly layout: Layout<Key>,
  ) {
    this.numbers = new Numbers(layout.separator);
    this.numeric = [...layout.positions.keys()].filter((key) => format.columns[key].numeric);
    this.namedWidth = layout.header ? filledWidth(layout.header) : layout.width;
  }

  read(text: string, line: number): Row<Key> | undefined {
    const start = this.open?.line ?? line;
    const whole = this.open ? `${this.open.text}\n${text}` : text;
    const cells = splitCells(whole, this.layout.separator);
    if (!cells) {
      if (line - start >= MAX_LINES_IN_ROW) throw new BadInput('a quote is never closed');
      this.open = { line: start, text: whole };
      return undefined;
    }
    const skipped = cells.every(isBlank) || this.repeatsHeader(cells);
    if (!skipped) this.checkWidth(cells);
    this.open = undefined;
    if (skipped) return undefined;
    const row = new Row(this, start, cells);
    if (!this.numbers.settled) for (const key of this.numeric) this.numbers.learn(row.text(key));
    return row;
  }

  /** Files that were joined end to end repeat their header. */
  private repeatsHeader(cells: string[]): boolean {
    return this.layout.header?.every((name, index) => name === cells[index]) ?? false;
  }

  /** Empty cells at the end pass only if every row has them; in one row they betray a shift. */
  private checkWidth(cells: string[]): void {
    const { header, width, separator } = this.layout;
    const { length } = cells;
    this.firstRowWidth ??= length;
    const above = `${header ? 'the header' : 'the first row'} has ${this.namedWidth}`;
    if (length < this.namedWidth) {
      throw new BadInput(`the row has ${length} of its cells, but ${above}; is it cut off?`);
    }
    if (length === this.namedWidth) return;
    const padded = length <= width || length === this.firstRowWidth;
    if (padded && filledWidth(cells) <= this.namedWidth) return;
    throw new BadInput(
      `the row has ${length} cells, but ${above}; a cell that holds ` +
        `${JSON.stringify(separator)} shifts the others unless it is in quotes`,
    );
  }
}
