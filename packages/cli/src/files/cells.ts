import { CsvError, parse } from 'csv-parse/sync';
import { BadInput } from './file-error.js';

/** The comma is last, because it also stands inside the numbers and names of the other files. */
export const SEPARATORS = ['\t', ';', '|', ','];

/** How a spreadsheet is told to keep a cell as text. */
const TEXT_FORMULA = /^="(.*)"$/;

function tidy(cell: string): string {
  const trimmed = cell.trim();
  return trimmed.startsWith('=') ? trimmed.replace(TEXT_FORMULA, '$1') : trimmed;
}

/** The cells of one row, or undefined if it ends inside quotes. */
export function splitCells(text: string, separator: string): string[] | undefined {
  // Recorded flow has millions of rows and no quotes, and needs no parser.
  if (!text.includes('"')) return text.split(separator).map(tidy);
  try {
    const [cells = []] = parse(text, {
      delimiter: separator,
      record_delimiter: '\r',
      relax_quotes: true,
      // Trimming would swallow the tabs that stand around an empty cell.
      trim: separator !== '\t',
      bom: true,
    });
    return cells.map(tidy);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (error.code === 'CSV_QUOTE_NOT_CLOSED') return undefined;
    throw new BadInput('text follows a closing quote; a quote inside a quoted cell is written ""');
  }
}
