import { FileError, placed, type Note } from '../errors/file-error.js';
import type { Chunks } from './bytes.js';
import { trySplit } from './cells.js';
import { LayoutSearch, type Layout, type TableFormat } from './header.js';
import { detached, isBlank, MAX_LINE_BYTES, readLines, type Lines } from './lines.js';
import { Table, type Row } from './rows.js';

const MAX_TITLE_LINES = 100;
/** At least so many, so that the first rows show how numbers are written before one is read. */
const ROWS_IN_BATCH = 500;
/** Fewer rows make a batch if they are this long together, so that memory stays level. */
const CHARACTERS_IN_BATCH = 1024 * 1024;

class TableReader<Key extends string> {
  private readonly search: LayoutSearch<Key>;
  private table: Table<Key> | undefined;
  private readonly titles: { line: number; text: string }[] = [];
  private titleLength = 0;

  constructor(
    private readonly path: string,
    private readonly format: TableFormat<Key>,
    private readonly note: Note,
  ) {
    this.search = new LayoutSearch(format);
  }

  /** Adds to `rows` until a line is unusable. */
  read({ first, lines, unended }: Lines, rows: Row<Key>[]): void {
    let line = first - 1;
    try {
      for (const text of lines) {
        line++;
        if (!this.table && !this.startsData(text, line)) continue;
        const row = this.table!.read(text, line);
        if (!row) continue;
        rows.push(row);
        if (unended) this.table!.noteIfCut(row);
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
    if (!layout) {
      this.titles.push({ line, text: detached(text) });
      this.titleLength += text.length;
      if (this.titles.length > MAX_TITLE_LINES || this.titleLength > MAX_LINE_BYTES) {
        throw this.noHeader();
      }
      return false;
    }
    if (layout.header) this.checkTitles(layout, line);
    else this.checkUnknownHeader(layout);
    this.table = new Table(this.format, layout, this.note);
    return layout.header === undefined;
  }

  /** Sorting a sheet can put its header among the rows, and those above it are no titles. */
  private checkTitles({ separator, width }: Layout<Key>, headerLine: number): void {
    const row = this.titles.find(({ text }) => {
      const numbers = trySplit(text, separator).filter((cell) => /^\d/.test(cell));
      return numbers.length > Math.max(2, width / 4);
    });
    if (!row) return;
    const cause = `this row stands above the header, which is in line ${headerLine}`;
    throw new FileError(this.path, row.line, cause);
  }

  /** A header in other words must not pass for a title, if its columns may be in another order. */
  private checkUnknownHeader({ separator, positions }: Layout<Key>): void {
    if (this.search.nearest?.moved) throw this.noHeader();
    const title = this.titles.at(-1);
    if (!title || trySplit(title.text, separator).filter(Boolean).length < positions.size) return;
    const order = this.search.requiredNames.join(', ');
    this.note(title.line, `this is no known header, so the columns are taken as ${order}`);
  }

  private noHeader(): FileError {
    const { nearest, requiredNames } = this.search;
    if (this.titles.length === 0) return new FileError(this.path, undefined, 'the file is empty');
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
  note: Note,
  source?: Chunks,
): AsyncGenerator<Row<Key>[]> {
  const reader = new TableReader(path, format, note);
  let characters = 0;
  let rows: Row<Key>[] = [];
  try {
    for await (const lines of readLines(path, source)) {
      reader.read(lines, rows);
      for (const text of lines.lines) characters += text.length;
      if (rows.length < ROWS_IN_BATCH && characters < CHARACTERS_IN_BATCH) continue;
      yield rows;
      rows = [];
      characters = 0;
    }
    reader.end();
  } catch (error) {
    yield rows;
    throw error;
  }
  yield rows;
}
