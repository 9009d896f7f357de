import { readdirSync, readFileSync } from 'node:fs';
import { CANCEL_REASONS, COMMANDS, CORE_REASONS, OPS, REJECT_REASONS } from '@parkett/schema';
import { describe, expect, it } from 'vitest';

const docs = new URL('../../docs/', import.meta.url);
const read = (name: string) => readFileSync(new URL(name, docs), 'utf8');
const page = read('commands.md');
const pages = readdirSync(docs)
  .filter((name) => name.endsWith('.md'))
  .map(read);

/** These have a section each. The others are described on their service's page. */
const WITH_SECTION = OPS.slice(0, OPS.indexOf('sync') + 1);

function section(text: string, heading: string): string {
  return text.split(/^#+ /m).find((part) => part.startsWith(`${heading}\n`)) ?? '';
}

function rowsOf(heading: string): string[][] {
  const rows = [...section(page, heading).matchAll(/^\| `([\w-]+)` +\| (.*?) +\|$/gm)];
  return rows.slice(1).map(([, code, meaning]) => [code!, meaning!]);
}

/** The page that the reference page gives for a service's command. */
function pageOf(op: string): string {
  const links = [...page.matchAll(/^\| \[.*\]\((.*\.md)\) +\| (.*)\|$/gm)];
  const name = links.find(([, , ops]) => ops!.includes(`\`${op}\``))?.[1];
  return name === undefined ? '' : read(name);
}

function fieldsMissingIn(text: string, op: string): string[] {
  // These are common to the commands, and described once.
  const described = ['op', 'requestId', 'member', 'user', 'instrument', 'onBehalfOf'];
  return Object.keys(COMMANDS[op].schema.shape).filter(
    (field) => !described.includes(field) && !text.includes(`\`${field}\``),
  );
}

describe('the reference page', () => {
  it('lists each common reason for a rejection, with the meaning that the code gives it', () => {
    expect(rowsOf('Reasons for a rejection')).toEqual(Object.entries(CORE_REASONS));
  });

  it('lists each reason for a cancellation', () => {
    expect(rowsOf('Reasons for a cancellation').map(([code]) => code)).toEqual(CANCEL_REASONS);
  });

  it.each(WITH_SECTION)('names each field of %s', (op) => {
    const text = section(pageOf(op) || page, `\`${op}\``);
    expect(text).not.toBe('');
    expect(fieldsMissingIn(text, op)).toEqual([]);
  });
});

describe("the services' pages", () => {
  it('name each of their reasons for a rejection', () => {
    const isNamed = (reason: string) => pages.some((text) => text.includes(`\`${reason}\``));
    expect(Object.keys(REJECT_REASONS).filter((reason) => !isNamed(reason))).toEqual([]);
  });

  it.each(OPS.slice(WITH_SECTION.length))('name %s and each of its fields', (op) => {
    expect(pageOf(op)).toContain(`\`${op}\``);
    expect(fieldsMissingIn(pageOf(op), op)).toEqual([]);
  });
});
