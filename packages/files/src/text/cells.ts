import { CsvError, parse } from 'csv-parse/sync';
import { BadInput } from '../errors/file-error.js';

/** The comma is last, because it also stands inside the numbers and names of the other files. */
export const SEPARATORS = ['\t', ';', '|', ','];

/** As many columns as a spreadsheet has. */
export const MAX_CELLS = 16_384;

/** How a spreadsheet is told to keep a cell as text. */
const TEXT_FORMULA = /^="(.*)"$/;

const UNTIDY = /[\s"]/;

function tidy(cell: string): string {
  const trimmed = cell.trim();
  return trimmed.startsWith('=') ? trimmed.replace(TEXT_FORMULA, '$1') : trimmed;
}

/** Cuts at every separator, also inside quotes. */
function cut(text: string, separator: string): string[] {
  const pieces = text.split(separator, MAX_CELLS + 1);
  if (pieces.length <= MAX_CELLS) return pieces;
  throw new BadInput(`the row has more than the limit of ${MAX_CELLS} cells`);
}

/** The cells, if each quote merely stands at the edge of one. */
function unwrapped(pieces: string[]): string[] | undefined {
  const cells: string[] = [];
  for (const piece of pieces) {
    if (!piece.includes('"')) cells.push(tidy(piece));
    else if (piece[0] === '"' && piece.indexOf('"', 1) === piece.length - 1) {
      cells.push(tidy(piece.slice(1, -1)));
    } else return undefined;
  }
  return cells;
}

/** The cells of one row, or undefined if it ends inside quotes. */
export function splitCells(text: string, separator: string): string[] | undefined {
  const pieces = cut(text, separator);
  // Recorded flow has millions of rows, and setting up the parser for each costs the most.
  if (!UNTIDY.test(text)) return pieces;
  return unwrapped(pieces) ?? parseCells(text, separator);
}

/** For a line that may be no row at all: with the wrong separator, any quoted row looks damaged. */
export function trySplit(text: string, separator: string): string[] {
  // A line of too many cells is refused, whatever else it is.
  cut(text, separator);
  try {
    return splitCells(text, separator) ?? [];
  } catch (error) {
    if (error instanceof BadInput) return [];
    throw error;
  }
}

function parseCells(text: string, separator: string): string[] | undefined {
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
