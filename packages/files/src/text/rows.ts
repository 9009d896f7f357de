import { BadInput, quoted, type Note } from '../errors/file-error.js';
import { splitCells } from './cells.js';
import type { Layout, TableFormat } from './header.js';
import { isBlank, MAX_LINE_BYTES } from './lines.js';
import { Numbers } from './numbers.js';

/** A quoted cell may hold line breaks, but a quote that stays open for longer was never closed. */
const MAX_LINES_IN_ROW = 10;

/** A spreadsheet writes 12 digits and more like this, and keeps only the first few. */
const ROUNDED = /\de\+?(1[1-9]|[2-9]\d)$/i;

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
    const cell = this.text(key);
    const value = this.table.numbers.amount(this.name(key), cell);
    if (ROUNDED.test(cell)) {
      const doubt = `is read as ${value}; has a spreadsheet rounded it, or dropped its point?`;
      this.table.note(this.line, `${this.name(key)} ${quoted(cell)} ${doubt}`);
    }
    return value;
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
  private firstRow: { line: number; width: number } | undefined;
  private count = 0;

  constructor(
    readonly format: TableFormat<Key>,
    readonly layout: Layout<Key>,
    readonly note: Note,
  ) {
    this.numbers = new Numbers(layout.separator);
    this.numeric = [...layout.positions.keys()].filter((key) => format.columns[key].numeric);
    this.namedWidth = layout.header
      ? filledWidth(layout.header)
      : Math.max(layout.width, layout.positions.size);
  }

  read(text: string, line: number): Row<Key> | undefined {
    const start = this.open?.line ?? line;
    const whole = this.open ? `${this.open.text}\n${text}` : text;
    const cells = splitCells(whole, this.layout.separator);
    if (!cells) {
      if (line - start >= MAX_LINES_IN_ROW || whole.length > MAX_LINE_BYTES) {
        throw new BadInput('a quote is never closed');
      }
      this.open = { line: start, text: whole };
      return undefined;
    }
    const skipped = cells.every(isBlank) || this.repeatsHeader(cells);
    if (this.open) this.checkSwallowed(cells, line);
    if (!skipped) this.checkWidth(cells, start);
    this.open = undefined;
    if (skipped) return undefined;
    const row = new Row(this, start, cells);
    if (!this.numbers.settled) for (const key of this.numeric) this.numbers.learn(row.text(key));
    return row;
  }

  /** A file that stops inside a row's last cell looks just like one that lacks its last line end. */
  noteIfCut(row: Row<Key>): void {
    if (this.firstRow!.width > this.namedWidth) return;
    const [key] = [...this.layout.positions].find(([, at]) => at === this.namedWidth - 1) ?? [];
    if (key === undefined || this.format.columns[key].safeIfCut) return;
    const cell = `${row.name(key)} ${quoted(row.text(key))}`;
    this.note(row.line, `the last line has no line end, so check that ${cell} is not cut off`);
  }

  /** Two stray quotes in one column make one row of the right width out of several. */
  private checkSwallowed(cells: string[], line: number): void {
    const holdsRow = (cell: string): boolean =>
      cell.includes('\n') && cell.split(this.layout.separator).length >= this.namedWidth;
    if (!cells.some(holdsRow)) return;
    throw new BadInput(`a stray quote joins this row with those up to line ${line}; remove it`);
  }

  /** Files that were joined end to end repeat their header. */
  private repeatsHeader(cells: string[]): boolean {
    return this.layout.header?.every((name, index) => name === cells[index]) ?? false;
  }

  /** Empty cells at the end pass only if every row has them; in one row they betray a shift. */
  private checkWidth(cells: string[], line: number): void {
    const { width } = this.layout;
    const { length } = cells;
    const first = (this.firstRow ??= { line, width: length });
    if (length < this.namedWidth) {
      const cause = `the row has ${length} of its cells, but ${this.expected}`;
      throw new BadInput(`${cause}; is it cut off, or no row of the table?`);
    }
    // Only the second row shows whether the first was padded or shifted.
    if (++this.count === 2 && first.width > Math.max(width, length)) {
      throw this.shifted(first.width, first.line);
    }
    if (length === this.namedWidth) return;
    const padded = length <= width || length === first.width;
    if (!padded || filledWidth(cells) > this.namedWidth) throw this.shifted(length, line);
  }

  private get expected(): string {
    const { header, width } = this.layout;
    const model = header ? 'the header' : width < this.namedWidth ? 'the format' : 'the first row';
    return `${model} has ${this.namedWidth}`;
  }

  private shifted(length: number, line: number): BadInput {
    return new BadInput(
      `the row has ${length} cells, but ${this.expected}; a cell that holds ` +
        `${JSON.stringify(this.layout.separator)} shifts the others unless it is in quotes`,
      line,
    );
  }
}
