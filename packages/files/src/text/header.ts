import { BadInput } from '../errors/file-error.js';
import { SEPARATORS, trySplit } from './cells.js';

export interface Column {
  /** The usual name first, then those of other releases. Case, spaces and `_` do not count. */
  names: readonly [string, ...string[]];
  required?: boolean;
  /** Whether its cells are numbers, which show how the file writes decimals. */
  numeric?: boolean;
  /** Whether a cell that has lost its end is refused or does no harm. */
  safeIfCut?: boolean;
}

export interface TableFormat<Key extends string> {
  /** For messages, as in "this is not an instrument file". */
  name: string;
  columns: Record<Key, Column>;
  /** For a format that needs no header: whether a row is data, in the order of `columns`. */
  isBareRow?(cells: string[]): boolean;
}

export interface Layout<Key extends string> {
  separator: string;
  /** Undefined if the first row is data already. */
  header: string[] | undefined;
  width: number;
  positions: Map<Key, number>;
}

function plain(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

function findColumns<Key extends string>(
  format: TableFormat<Key>,
  cells: string[],
): Map<Key, number[]> {
  const places = new Map<string, number[]>();
  cells.forEach((cell, index) => {
    const name = plain(cell);
    if (!places.get(name)?.push(index)) places.set(name, [index]);
  });
  const found = new Map<Key, number[]>();
  for (const [key, { names }] of Object.entries<Column>(format.columns)) {
    const at = names.map((name) => places.get(plain(name))).find(Boolean);
    if (at) found.set(key as Key, at);
  }
  return found;
}

/** Looks at the lines at the top of a file, one by one, until one shows how the table is laid out. */
export class LayoutSearch<Key extends string> {
  /** The line that was most like a header, to say what it lacks. `moved`: from the usual order. */
  nearest: { line: number; known: number; missing: string[]; moved: boolean } | undefined;

  constructor(private readonly format: TableFormat<Key>) {}

  get requiredNames(): string[] {
    return this.missingFrom(new Map());
  }

  tryLine(text: string, line: number): Layout<Key> | undefined {
    for (const separator of SEPARATORS) {
      const cells = trySplit(text, separator);
      const layout = this.asBareRow(cells, separator) ?? this.asHeader(cells, separator, line);
      if (layout) return layout;
    }
    return undefined;
  }

  private asBareRow(cells: string[], separator: string): Layout<Key> | undefined {
    if (!this.format.isBareRow?.(cells)) return undefined;
    const keys = Object.keys(this.format.columns) as Key[];
    const positions = new Map(keys.map((key, index) => [key, index]));
    return { separator, header: undefined, width: cells.length, positions };
  }

  private asHeader(cells: string[], separator: string, line: number): Layout<Key> | undefined {
    const found = findColumns(this.format, cells);
    const missing = this.missingFrom(found);
    if (missing.length > 0) {
      if (found.size > (this.nearest?.known ?? 1)) {
        const keys = Object.keys(this.format.columns);
        const moved =
          cells.length >= keys.length && [...found].some(([key, [at]]) => keys[at!] !== key);
        this.nearest = { line, known: found.size, missing, moved };
      }
      return undefined;
    }
    // A title such as `ISIN: all` can name one column, but not two.
    if (found.size < 2) return undefined;
    const positions = new Map<Key, number>();
    for (const [key, [first, second]] of found) {
      if (second !== undefined) throw new BadInput(`the column ${cells[second]} is there twice`);
      positions.set(key, first!);
    }
    return { separator, header: cells, width: cells.length, positions };
  }

  private missingFrom(found: Map<Key, number[]>): string[] {
    return Object.entries<Column>(this.format.columns)
      .filter(([key, { required }]) => required && !found.has(key as Key))
      .map(([, { names }]) => names[0]);
  }
}
