import { BadInput, quoted } from '../errors/file-error.js';

export const MAX_DEPTH = 32;

const STRINGS_AND_BRACKETS = /("(?:[^"\\]|\\.)*")(\s*:)?|[{}[\]]/g;
/** JSON reads `1.000` as 1, but whoever writes a count that way may mean a thousand. */
const GROUPED_COUNT =
  /"(quantity|remaining|peak|peakMin|peakMax|lot|size|reserve|m..imumQuantity)"\s*:\s*([1-9]\d{0,2})\.000(?![\de])/i;

/** What people write in place of one object a line, most telling first. Some fit only one cause. */
const HINTS: [sign: RegExp, hint: string, cause?: RegExp][] = [
  [/^\[/, 'write the objects one below the other, with no brackets or commas between them'],
  [/^(\/\/|\/\*)/, 'a comment starts with #'],
  [/^[^{]/, 'expected an object in braces, or a comment that starts with #'],
  [/[{,:]\s*[“”„‘’']/, 'JSON takes only straight double quotes'],
  [/\}\s*[,;]$/, 'nothing may follow the closing brace'],
  [/\}\s*(#|\/\/)/, 'a comment needs a line of its own, and starts with #'],
  [/\}\s*\{/, 'a comma must stand between the objects of a list', /^Expected ',' or '\]'/],
  [/\}\s*\{/, 'give each object a line of its own'],
  [/[^}]$/, 'is it cut off, or spread over several lines?'],
  [/,\s*[}\]]/, 'no comma may stand before a closing brace or bracket'],
  [/:\s*\d+,\d/, 'write numbers with a decimal point, and with no marks for thousands'],
];

function lineAt(text: string, position: number, firstLine: number | undefined): number | undefined {
  return firstLine && firstLine + text.slice(0, position).split('\n').length - 1;
}

/**
 * `JSON.parse` keeps the last of two equal keys, which would misread a line in silence. It also
 * takes any depth, which would overflow the stack of whatever walks the value.
 */
function checkStructure(text: string, firstLine: number | undefined): void {
  const open: Set<string>[] = [];
  for (const match of text.matchAll(STRINGS_AND_BRACKETS)) {
    const [token, string, colon] = match;
    if (token === '{' || token === '[') {
      if (open.push(new Set()) <= MAX_DEPTH) continue;
      throw new BadInput(
        `lists and objects are nested deeper than the limit of ${MAX_DEPTH}`,
        lineAt(text, match.index, firstLine),
      );
    }
    if (string === undefined) open.pop();
    else if (colon) {
      const key = JSON.parse(string) as string;
      if (open.at(-1)!.has(key)) {
        throw new BadInput(
          `the field ${quoted(key)} is given twice`,
          lineAt(text, match.index, firstLine),
        );
      }
      open.at(-1)!.add(key);
    }
  }
}

function checkCounts(text: string): void {
  const [, field, whole] = GROUPED_COUNT.exec(text) ?? [];
  if (field === undefined) return;
  throw new BadInput(`${field} ${whole}.000 is ambiguous: write ${whole} or ${whole}000`);
}

function countColons(text: string): number {
  let count = 0;
  for (let at = text.indexOf(':'); at >= 0; at = text.indexOf(':', at + 1)) count++;
  return count;
}

function hasUnexpectedToken(text: string): boolean {
  try {
    JSON.parse(text);
    return false;
  } catch (error) {
    return (error as Error).message.startsWith('Unexpected token');
  }
}

/** The parser gives no position for an unexpected token, so this finds the shortest start that has it. */
function findUnexpectedToken(text: string): number {
  let sound = 0;
  let broken = text.length;
  while (broken - sound > 1) {
    const middle = (sound + broken) >>> 1;
    if (hasUnexpectedToken(text.slice(0, middle))) broken = middle;
    else sound = middle;
  }
  return sound;
}

function parse(text: string, firstLine: number | undefined): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's message may repeat the text, control characters and all.
    const { message } = error as Error;
    const cause = message.replace(/\p{Cc}/gu, ' ').replace(/ \(line \d+ column \d+\)$/, '');
    const hint = HINTS.find(
      ([sign, , only]) => sign.test(text) && (only?.test(cause) ?? true),
    )?.[1];
    const position = Number(/at position (\d+)$/.exec(cause)?.[1] ?? findUnexpectedToken(text));
    const line = lineAt(text, position, firstLine);
    throw new BadInput(`not valid JSON (${cause})${hint ? `; ${hint}` : ''}`, line);
  }
}

/** Reads text that must be one JSON object. If it may have several lines, give the first's number. */
export function parseObject(text: string, firstLine?: number): Record<string, unknown> {
  const value = parse(text, firstLine);
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    const hint = Array.isArray(value) ? `; ${HINTS[0]![1]}` : '';
    throw new BadInput(`expected one JSON object in braces, not ${quoted(text)}${hint}`);
  }
  // With as many keys as colons and no list it is flat, which spares nearly every line the search.
  if (countColons(text) > Object.keys(value).length || text.includes('[')) {
    checkStructure(text, firstLine);
  }
  if (text.includes('.000')) checkCounts(text);
  return value as Record<string, unknown>;
}
