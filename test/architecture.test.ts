import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/index.js';

/** A package may import only those before it. */
const LAYERS = [
  'schema',
  'feed',
  'access',
  'book',
  'limits',
  'market',
  'offbook',
  'log',
  'venue',
  'service',
  'client',
];
const PURE = ['access', 'book', 'limits', 'market', 'offbook'];
const SERVICES = readdirSync(join(ROOT, 'services'));

const manifestOf = (folder) => JSON.parse(readFileSync(join(ROOT, folder, 'package.json'), 'utf8'));

const units = ['packages', 'services'].flatMap((top) =>
  readdirSync(join(ROOT, top)).map((name) => {
    const folder = join(top, name);
    const sources = readdirSync(join(ROOT, folder, 'src'), { recursive: true, encoding: 'utf8' })
      .filter((file) => /(?<!\.test)\.tsx?$/.test(file))
      .map((file) => join(ROOT, folder, 'src', file))
      .map((path) => ({ path, text: readFileSync(path, 'utf8') }));
    const imports = sources.flatMap(({ path, text }) =>
      [...text.matchAll(/(?:\bfrom |\bimport ?\(?)'([@\w.][^' ]*)'/g)].map(([, from]) => ({
        path,
        from,
      })),
    );
    return { name, folder, sources, imports };
  }),
);

/** The CLI comes last, since `serve` starts every service. */
function mayImport(name) {
  if (name === 'cli') {
    return [...LAYERS, ...SERVICES];
  }
  return SERVICES.includes(name) ? LAYERS : LAYERS.slice(0, Math.max(LAYERS.indexOf(name), 0));
}

test.each(units)('$folder imports only the layers below it', ({ name, folder, imports }) => {
  const wrong = imports.filter(({ path, from }) => {
    if (from.startsWith('.')) {
      const target = relative(ROOT, resolve(dirname(path), from));
      return !target.startsWith(`${folder}/`) && target !== 'package.json';
    }
    return from.startsWith('@parkett/') && !mayImport(name).includes(from.split('/')[1]);
  });
  expect(imports.length).toBeGreaterThan(0);
  expect(wrong).toEqual([]);
});

test('only the log package talks to NATS', () => {
  const talkers = units.filter(({ imports }) => imports.some(({ from }) => from === 'nats'));
  expect(talkers.map(({ name }) => name)).toEqual(['log']);
});

test.each(PURE)('%s has no I/O, clock or chance of its own', (name) => {
  const { sources, imports } = units.find((unit) => unit.name === name)!;
  const outside =
    /Date\.now|new Date\(\)|DateTime\.now|Math\.random|random(UUID|Bytes|Int)\b|setTimeout/;
  expect(sources.filter(({ text }) => outside.test(text)).map(({ path }) => path)).toEqual([]);
  expect(imports.filter(({ from }) => /^node:(?!crypto)/.test(from))).toEqual([]);
});

test.each([...PURE, 'venue'])('%s takes time zones only from its log', (name) => {
  const { sources } = units.find((unit) => unit.name === name)!;
  const zoneData =
    /luxon|\bIntl\.|toLocale|getTimezoneOffset|\.get(Hours|Day|Date|Month|FullYear)\(/;
  expect(sources.filter(({ text }) => zoneData.test(text)).map(({ path }) => path)).toEqual([]);
});

test.each(units)('the installed package has the libraries of $folder', ({ folder }) => {
  const libraries = Object.entries(manifestOf(folder).dependencies ?? {}).filter(
    ([name]) => !name.startsWith('@parkett/'),
  );
  expect(manifestOf('.').dependencies).toMatchObject(Object.fromEntries(libraries));
});

test('an install from git has the libraries that the console is bundled from', () => {
  const libraries = Object.entries(manifestOf('services/console').devDependencies).filter(
    ([name]) => !/^@(parkett|types)\//.test(name),
  );
  const { dependencies, devDependencies } = manifestOf('.');
  expect({ ...dependencies, ...devDependencies }).toMatchObject(Object.fromEntries(libraries));
});
