import { BadInput, quoted } from './file-error.js';

const STRINGS_AND_BRACES = /("(?:[^"\\]|\\.)*")(\s*:)?|[{}]/g;

/** `JSON.parse` keeps the last of two equal keys, which would misread a line in silence. */
function findRepeatedKey(text: string): string | undefined {
  const open: Set<string>[] = [];
  for (const [token, string, colon] of text.matchAll(STRINGS_AND_BRACES)) {
    if (token === '{') open.push(new Set());
    else if (token === '}') open.pop();
    else if (colon) {
      const key = JSON.parse(string!) as string;
      if (open.at(-1)!.has(key)) return key;
      open.at(-1)!.add(key);
    }
  }
  return undefined;
}

function countColons(text: string): number {
  let count = 0;
  for (let at = text.indexOf(':'); at >= 0; at = text.indexOf(':', at + 1)) count++;
  return count;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's message may repeat the text, control characters and all.
    const cause = (error as Error).message.replace(/\p{Cc}/gu, ' ');
    const unfinished = /^[{[]/.test(text) && !/[}\]],?$/.test(text);
    const hint = unfinished ? '; is it cut off, or spread over several lines?' : '';
    throw new BadInput(`not valid JSON (${cause})${hint}`);
  }
}

/** Reads text that must be one JSON object. */
export function parseObject(text: string): Record<string, unknown> {
  const value = parse(text);
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new BadInput(`expected one JSON object in braces, not ${quoted(text)}`);
  }
  // With as many keys as colons none can be repeated, which spares nearly every line the search.
  if (countColons(text) > Object.keys(value).length) {
    const key = findRepeatedKey(text);
    if (key !== undefined) throw new BadInput(`the field ${quoted(key)} is given twice`);
  }
  return value as Record<string, unknown>;
}
