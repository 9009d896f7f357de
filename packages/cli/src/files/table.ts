import { splitCells } from './cells.js';
import { BadInput, FileError, placed } from './file-error.js';
import { LayoutSearch, type Layout, type TableFormat } from './header.js';
import { isBlank, readLines, type Lines } from './lines.js';
import { Numbers } from './numbers.js';

const MAX_TITLE_LINES = 100;
/** At least so many, so that the first rows show how numbers are written before one is read. */
const ROWS_IN_BATCH = 500;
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
class Table<Key extends string> {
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

class TableReader<Key extends string> {
  private readonly search: LayoutSearch<Key>;
  private table: Table<Key> | undefined;
  private titleLines = 0;

  constructor(
    private readonly path: string,
    private readonly format: TableFormat<Key>,
  ) {
    this.search = new LayoutSearch(format);
  }

  /** Adds to `rows` until a line is unusable. */
  read({ first, lines }: Lines, rows: Row<Key>[]): void {
    let line = first - 1;
    try {
      for (const text of lines) {
        line++;
        if (!this.table && !this.startsData(text, line)) continue;
        const row = this.table!.read(text, line);
        if (row) rows.push(row);
      }
    } catch (error) {
      throw placed(error, this.path, this.table?.open?.line ?? line);
    }
  }

  end(): void {
    if (!this.table) throw this.noHeader();
    const { open } = this.table;
    if (open) throw new FileError(this.path, open.line, 'a quote is never closed; is it cut off?');
  }

  private startsData(text: string, line: number): boolean {
    if (isBlank(text.trim())) return false;
    const layout = this.search.tryLine(text, line);
    if (layout) this.table = new Table(this.format, layout);
    else if (++this.titleLines > MAX_TITLE_LINES) throw this.noHeader();
    return layout !== undefined && layout.header === undefined;
  }

  private noHeader(): FileError {
    const { nearest, requiredNames } = this.search;
    if (this.titleLines === 0) return new FileError(this.path, undefined, 'the file is empty');
    const cause = nearest
      ? `the header lacks ${nearest.missing.join(', ')}`
      : `found no ${this.format.isBareRow ? 'row' : 'header'} with ${requiredNames.join(', ')}`;
    return new FileError(this.path, nearest?.line ?? 1, `${cause}; is it ${this.format.name}?`);
  }
}

/**
 * The rows of a CSV file in batches, whatever its separator, title rows and order of columns.
 * A fault is thrown after the rows before it, so that the first fault of a file is the one told.
 */
export async function* readTable<Key extends string>(
  path: string,
  format: TableFormat<Key>,
): AsyncGenerator<Row<Key>[]> {
  const reader = new TableReader(path, format);
  let rows: Row<Key>[] = [];
  try {
    for await (const lines of readLines(path)) {
      reader.read(lines, rows);
      if (rows.length < ROWS_IN_BATCH) continue;
      yield rows;
      rows = [];
    }
    reader.end();
  } catch (error) {
    yield rows;
    throw error;
  }
  yield rows;
}
