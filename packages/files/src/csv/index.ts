import { stringify } from 'csv-stringify/sync';

/** Tells a spreadsheet that the file is UTF-8. */
export const BYTE_ORDER_MARK = '\uFEFF';

const MONTH = 'jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz]';

/** What a spreadsheet reads as a formula, a number, a date, an amount or a truth value. */
export const NOT_KEPT_AS_TEXT = new RegExp(
  [
    String.raw`^\P{L}`,
    String.raw`^(${MONTH})\p{L}*\P{L}*\d`,
    String.raw`^(eur|usd|chf|gbp)\s*-?\d`,
    String.raw`^(true|false|wahr|falsch)\s*$`,
  ].join('|'),
  'iu',
);

/** A spreadsheet that splits lines at semicolons does not heed quotes that opened in mid-cell. */
export const FORMULA_AFTER_SEMICOLON = /;(\s*["'=+\-@])/g;

/**
 * Text that a user chose. A leading apostrophe keeps it text in a spreadsheet. Text that starts with
 * an apostrophe gets one more, so a program gets the original back by dropping one, if there is any.
 */
export function asText(value: string | undefined): string | undefined {
  const text = value?.replaceAll(FORMULA_AFTER_SEMICOLON, ";'$1");
  return text !== undefined && NOT_KEPT_AS_TEXT.test(text) ? `'${text}` : text;
}

export function csvLine(cells: readonly (string | number | undefined)[]): string {
  return stringify([cells], { eof: false, quoted_match: /[;\s]/ });
}
