import { parseCommand, Rejection, type InstrumentInput } from '@parkett/schema';
import { BadInput, FileError, inFile, nameOf, placed, type Note } from '../errors/file-error.js';
import type { Row } from '../text/rows.js';
import { readTable } from '../text/table.js';
import { INSTRUMENT_FILE, type Field } from './columns.js';
import { isActive, readInstrumentRow } from './read-row.js';

/** The file is checked whole before any row is loaded, so all of it is in memory. */
export const MAX_LISTINGS = 100_000;

export interface Listing {
  line: number;
  command: InstrumentInput;
}

export interface InstrumentFile {
  path: string;
  listings: Listing[];
  inactive: number;
  /** Whether it has columns for the price ranges, which older files lack. */
  hasRanges: boolean;
  warnings: string[];
}

/** Every release of the file has these, so one that lacks any may have lost it by mistake. */
const ASSUMED_WITHOUT = [
  [['status'], 'every row counts as active'],
  [['settlementCurrency', 'currency'], 'the currency is EUR'],
  [['model'], 'the model is continuous'],
  [['quotation'], 'prices are per unit'],
] as const;

function noteColumns(file: InstrumentFile, row: Row<Field>): void {
  file.hasRanges = row.has('staticPercent') || row.has('staticAbsolute');
  for (const [fields, assumed] of ASSUMED_WITHOUT) {
    if (fields.some((field) => row.has(field))) continue;
    file.warnings.push(`${nameOf(file.path)} has no column ${row.name(fields[0])}, so ${assumed}`);
  }
}

/** Of one ISIN's rows, that in EUR, or else the first, keeps it as its id. The others get `ISIN.CURRENCY`. */
function nameByCurrency(listings: Listing[]): void {
  const mainCurrencies = new Map<string, string>();
  for (const { id, currency = 'EUR' } of listings.map(({ command }) => command))
    if (currency === 'EUR' || !mainCurrencies.has(id)) mainCurrencies.set(id, currency);
  for (const { command } of listings) {
    const { id, currency = 'EUR' } = command;
    if (currency !== mainCurrencies.get(id)) command.id = `${id}.${currency}`;
  }
}

/** ISINs and mnemonics both name instruments, so no two rows may share either. */
function claimNames(lineOfName: Map<string, number>, { line, command }: Listing): void {
  for (const name of new Set([command.id, command.mnemonic ?? command.id])) {
    const earlier = lineOfName.get(name);
    if (earlier !== undefined) {
      const what = name === command.id ? 'ISIN' : 'Mnemonic';
      throw new BadInput(`${what} ${name} is a duplicate: line ${earlier} has it too`);
    }
    lineOfName.set(name, line);
  }
}

/** A tick table is most of a row's memory, and thousands of rows have the same few. */
function shareTicks(tables: Map<string, InstrumentInput['ticks']>, command: InstrumentInput): void {
  if (!command.ticks) return;
  const key = command.ticks.join(';');
  if (tables.has(key)) command.ticks = tables.get(key);
  else tables.set(key, command.ticks);
}

/** Reads the whole file, and checks all that can be checked without a venue. */
export async function readInstrumentFile(path: string, schedule?: string): Promise<InstrumentFile> {
  const file: InstrumentFile = { path, listings: [], inactive: 0, hasRanges: false, warnings: [] };
  const tickTables = new Map<string, InstrumentInput['ticks']>();
  const note: Note = (line, doubt) => file.warnings.push(inFile(path, line, doubt));
  for await (const rows of readTable(path, INSTRUMENT_FILE, note)) {
    for (const row of rows) {
      const { line } = row;
      if (file.listings.length + file.inactive === 0) noteColumns(file, row);
      try {
        if (!isActive(row)) {
          file.inactive++;
          continue;
        }
        if (file.listings.length === MAX_LISTINGS) {
          throw new BadInput(`more than the limit of ${MAX_LISTINGS} active rows; split the file`);
        }
        const command = readInstrumentRow(row, (doubt) => note(line, doubt));
        shareTicks(tickTables, command);
        if (schedule !== undefined) command.schedule = schedule;
        const parsed = parseCommand(command);
        if (parsed instanceof Rejection) throw new BadInput(parsed.message);
        file.listings.push({ line, command });
      } catch (error) {
        throw placed(error, path, line);
      }
    }
  }
  nameByCurrency(file.listings);
  const lineOfName = new Map<string, number>();
  for (const listing of file.listings) {
    try {
      claimNames(lineOfName, listing);
    } catch (error) {
      throw placed(error, path, listing.line);
    }
  }
  if (file.listings.length + file.inactive > 0) return file;
  throw new FileError(path, undefined, 'the file has a header, but no instruments');
}
