import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { COMMANDS, OPS } from '@parkett/schema';
import { describe, expect, it } from 'vitest';
import { ROOT } from './support/index.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const PAGES = readdirSync(join(ROOT, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`)
  .concat('README.md');

function filesUnder(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => name !== 'node_modules' && name !== 'dist')
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? filesUnder(path) : [path];
    });
}

const SOURCES = ['bench', 'packages', 'services', 'test'].flatMap((top) =>
  filesUnder(join(ROOT, top)),
);

describe('the commands', () => {
  const page = read('docs/commands.md');
  /** These have a section each. The others are described on their service's page. */
  const WITH_SECTION = OPS.slice(0, OPS.indexOf('sync') + 1);

  function section(text, heading) {
    return text.split(/^#+ /m).find((part) => part.startsWith(`${heading}\n`)) ?? '';
  }

  function servicePageOf(op) {
    const links = [...page.matchAll(/^\| \[.*\]\((.*\.md)\) +\| (.*)\|$/gm)];
    const name = links.find(([, , ops]) => ops.includes(`\`${op}\``))?.[1];
    return name === undefined ? '' : read(`docs/${name}`);
  }

  function fieldsMissingIn(text, op) {
    // These are common to the commands, and described once.
    const described = ['op', 'requestId', 'member', 'user', 'instrument', 'onBehalfOf'];
    return Object.keys(COMMANDS[op].schema.shape).filter(
      (field) => !described.includes(field) && !text.includes(`\`${field}\``),
    );
  }

  it.each(WITH_SECTION)('have a section that explains each field of %s', (op) => {
    let text =
      op === 'order'
        ? section(read('docs/reference.md'), 'Fields of an order')
        : section(servicePageOf(op) || page, `\`${op}\``);
    if (op === 'instrument-change') text += section(page, '`instrument`');
    expect(text).not.toBe('');
    expect(fieldsMissingIn(text, op)).toEqual([]);
  });

  it.each(OPS.slice(WITH_SECTION.length))('have a page that explains each field of %s', (op) => {
    expect(servicePageOf(op)).toContain(`\`${op}\``);
    expect(fieldsMissingIn(servicePageOf(op), op)).toEqual([]);
  });
});

describe.each(PAGES)('%s', (path) => {
  const text = read(path);

  function anchorsOf(file) {
    return [...read(file).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  }

  it('links only to pages and headings that exist', () => {
    const links = [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)];
    const broken = links.filter(([, name, anchor]) => {
      const file = name ? join(dirname(path), name) : path;
      return !existsSync(join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  it('names only source files that exist', () => {
    const named = [...text.matchAll(/`([\w./-]+\.tsx?)`/g)].map(([, name]) => name);
    expect(named.filter((name) => !SOURCES.some((file) => file.endsWith(`/${name}`)))).toEqual([]);
  });
});
