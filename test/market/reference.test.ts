import { readFileSync } from 'node:fs';
import { CANCEL_REASONS, COMMAND_SCHEMAS, REJECT_REASONS } from '@parkett/protocol';
import { describe, expect, it } from 'vitest';

const page = readFileSync(new URL('../../docs/commands.md', import.meta.url), 'utf8');

function section(heading: string): string {
  return page.split(/^#+ /m).find((part) => part.startsWith(`${heading}\n`)) ?? '';
}

function rowsOf(heading: string): string[][] {
  const rows = [...section(heading).matchAll(/^\| `([\w-]+)` +\| (.*?) +\|$/gm)];
  return rows.slice(1).map(([, code, meaning]) => [code!, meaning!]);
}

describe('the reference page', () => {
  it('lists each reason for a rejection, with the meaning that the code gives it', () => {
    expect(rowsOf('Reasons for a rejection')).toEqual(Object.entries(REJECT_REASONS));
  });

  it('lists each reason for a cancellation', () => {
    expect(rowsOf('Reasons for a cancellation').map(([code]) => code)).toEqual(CANCEL_REASONS);
  });

  it.each(Object.entries(COMMAND_SCHEMAS))('names each field of %s', (op, schema) => {
    // `best` can only be false. The other four are common to the commands, and described once.
    const described = ['op', 'requestId', 'member', 'instrument', 'best'];
    const text = section(`\`${op}\``);
    expect(text).not.toBe('');
    expect(
      Object.keys(schema.shape).filter(
        (field) => !described.includes(field) && !text.includes(`\`${field}\``),
      ),
    ).toEqual([]);
  });
});
