import { Rejection, type ImportCommand, type InstrumentCommand } from '@parkett/schema';

export interface StoredImport {
  id: string;
  /** Null once it has been loaded. */
  rows: InstrumentCommand[] | null;
}

/** The one import that is under way. Its parts are only gathered, so one that is cut off changes nothing. */
export class Imports {
  current: StoredImport | null = null;

  /** Gives all rows once this part completes them. A part that comes again changes nothing. */
  add({
    id,
    from,
    total,
    instruments,
  }: ImportCommand): InstrumentCommand[] | Rejection | undefined {
    if (from === 0 && this.current?.id !== id) this.current = { id, rows: [] };
    const rows = this.current?.id === id ? this.current.rows : undefined;
    if (rows === null || (rows && from < rows.length)) return undefined;
    if (rows?.length !== from) {
      const message = `import ${id} lacks its rows before ${from}, or another has begun; send it again from 0`;
      return new Rejection('invalid-value', message);
    }
    for (const instrument of instruments) rows.push(instrument);
    return rows.length < total ? undefined : rows;
  }

  end(isLoaded: boolean): void {
    this.current = isLoaded ? { id: this.current!.id, rows: null } : null;
  }
}
