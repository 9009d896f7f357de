/** Enough for each mark below; that of tar lies deepest. */
const MARK_BYTES = 262;

const UNPACK = 'unpack it first (gzip and zstd are read as they are)';
const AS_CSV = 'save it as CSV';

/** How the files start that people mistake for text, read as Latin-1, and what to do about each. */
const MARKS: [start: string, advice: string][] = [
  ['PK\x03\x04', `is a zip archive or a workbook; unpack it, or ${AS_CSV}`],
  ['\xd0\xcf\x11\xe0', `is a workbook; ${AS_CSV}`],
  ['7z\xbc\xaf', `is a 7z archive; ${UNPACK}`],
  ['\xfd7zX', `is compressed with xz; ${UNPACK}`],
  ['BZh', `is compressed with bzip2; ${UNPACK}`],
  ['Rar!', `is a RAR archive; ${UNPACK}`],
  ['DBN', "is in Databento's binary format, which `parkett replay --format databento` reads"],
  ['PAR1', `is a Parquet file; ${AS_CSV}`],
  ['%PDF', 'is a PDF document, and no text file'],
  ['{\\rtf', 'is rich text (RTF); save it as plain text'],
  ['parkett backup\n', 'is a backup; give it to "parkett restore"'],
  ['version https://git-lfs', 'only points to a file in Git LFS; fetch that with `git lfs pull`'],
];

/** A title may start with the same letters as a binary format, but has no such bytes. */
const BINARY = /[^\t\n\r -\xff]/;
const LETTERS_ONLY = /^\w+$/;
const WEB_PAGE = /^(\xef\xbb\xbf)?\s*<(!doctype html|html|\?xml)/i;

/** What a file is, if its first bytes show that it is none that Parkett reads. */
export function whyNotText(head: Buffer): string | undefined {
  const start = head.toString('latin1', 0, MARK_BYTES);
  if (start.startsWith('ustar', 257) && start.includes('\0')) return `is a tar archive; ${UNPACK}`;
  if (WEB_PAGE.test(start)) return 'is a web page or XML; has a download saved the wrong thing?';
  const known = MARKS.find(([mark]) => start.startsWith(mark));
  if (known && LETTERS_ONLY.test(known[0]) && !BINARY.test(start)) return undefined;
  return known?.[1];
}
