import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, ROOT } from './support/index.js';

const SERVICES = readdirSync(join(ROOT, 'services'));

/** Each may import only the layers before it, so no service imports another. */
const LAYERS = [
  ['schema'],
  ['access', 'book', 'feed', 'log', 't7'],
  ['client', 'files', 'machine', 'market'],
  ['demo', 'reference', 'sender'],
  ['store'],
  ['service'],
  ['desk'],
  SERVICES,
  ['launcher'],
  ['testing'],
  ['cli'],
];
/** The state machines and all that they are made of. */
const PURE = [
  ...['access', 'book', 'desk', 'market'].map((name) => `packages/${name}/src`),
  ...['matcher', 'risk', 'tes', 'enlight'].map((name) => `services/${name}/src/machine`),
  'packages/machine/src',
  'packages/reference/src/control',
  'services/tes/src/corrections',
];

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

function mayImport(name) {
  const layer = LAYERS.findIndex((names) => names.includes(name));
  return LAYERS.slice(0, Math.max(layer, 0)).flat();
}

const within =
  (folder) =>
  ({ path }) =>
    path.startsWith(join(ROOT, folder, '/'));
const sourcesIn = (folder) => units.flatMap(({ sources }) => sources).filter(within(folder));
const importsIn = (folder) => units.flatMap(({ imports }) => imports).filter(within(folder));

/** The imports between the entries of each folder: files, or subfolders as a whole. Types count. */
function graphOf(imports) {
  const graph = new Map();
  for (const { path, from } of imports.filter(({ from }) => from.startsWith('.'))) {
    const ends = [path, resolve(dirname(path), from)];
    const [source, target] = ends.map((end) =>
      relative(ROOT, end)
        .replace(/\.[jt]sx?$/, '.ts')
        .split('/'),
    );
    const depth = source.findIndex((part, at) => part !== target[at]) + 1;
    const [node, next] = [source, target].map((parts) => parts.slice(0, depth).join('/'));
    graph.set(node, (graph.get(node) ?? new Set()).add(next));
  }
  return graph;
}

/** A way from a node back to itself, if there is one. */
function circleThrough(graph, start) {
  const ways = new Map([[start, [start]]]);
  for (const [node, way] of ways) {
    for (const next of graph.get(node) ?? []) {
      if (next === start) return [...way, start].join(' > ');
      if (!ways.has(next)) ways.set(next, [...way, next]);
    }
  }
  return undefined;
}

function folderCircles(imports) {
  const graph = graphOf(imports);
  const folders = [...graph.keys()].filter((node) => !node.endsWith('.ts'));
  return folders.flatMap((folder) => circleThrough(graph, folder) ?? []);
}

test.each(units)('the folders of $folder import each other in no circle', ({ imports }) => {
  expect(folderCircles(imports)).toEqual([]);
});

test("an import from the market's core to an order type would be a circle", () => {
  const path = join(ROOT, 'packages/market/src/core/order.ts');
  const imports = [...importsIn('packages/market'), { path, from: '../order-types/stops.js' }];
  expect(folderCircles(imports).join()).toMatch(/core > \S+order-types > \S+core/);
});

test("the market's core imports only the limits and the calendar", () => {
  const below = graphOf(importsIn('packages/market/src/core')).get('packages/market/src/core');
  expect([...below].map((folder) => basename(folder)).sort()).toEqual(['calendar', 'limits']);
});

test.each(units)('the README of $folder names what it imports', ({ folder, imports }) => {
  const readme = readFileSync(join(ROOT, folder, 'README.md'), 'utf8');
  const named = readme.split('**Imports:**')[1].match(/(?<=`)[a-z\d-]+(?=`)/g) ?? [];
  const imported = imports.flatMap(({ from }) => from.match(/(?<=^@parkett\/)[a-z\d-]+/) ?? []);
  expect(new Set(named)).toEqual(new Set(imported));
});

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

test.each(PURE)('%s has no I/O, clock or chance of its own', (folder) => {
  const [sources, imports] = [sourcesIn(folder), importsIn(folder)];
  expect(sources.length).toBeGreaterThan(0);
  const outside =
    /Date\.now|new Date\(\)|DateTime\.now|Math\.random|random(UUID|Bytes|Int)\b|setTimeout/;
  expect(sources.filter(({ text }) => outside.test(text)).map(({ path }) => path)).toEqual([]);
  expect(imports.filter(({ from }) => /^node:(?!crypto)/.test(from))).toEqual([]);
});

test.each([...PURE, 'packages/store/src', 'services/post-trade/src'])(
  '%s takes time zones only from its log',
  (folder) => {
    const sources = sourcesIn(folder);
    const zoneData =
      /luxon|\bIntl\.|toLocale|getTimezoneOffset|\.get(Hours|Day|Date|Month|FullYear)\(/;
    expect(sources.filter(({ text }) => zoneData.test(text)).map(({ path }) => path)).toEqual([]);
  },
);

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

test.each(['gateway', 'market-data'])(
  '%s takes all its time from the clock that it is given',
  (service) => {
    const ownTime = /Date\.now|new Date\(\)|setTimeout|setInterval/;
    const users = sourcesIn(`services/${service}/src`).filter(({ text }) => ownTime.test(text));
    expect(users.map(({ path }) => path)).toEqual([]);
  },
);

test('a start of the command loads no service, and no library that only some commands need', () => {
  const loaded = new Set([CLI]);
  const bundled = new Set();
  for (const file of loaded) {
    const text = readFileSync(file, 'utf8');
    for (const [, path] of text.matchAll(/^(?:import|\} from) "(\.[^"]+)";$/gm)) {
      loaded.add(resolve(dirname(file), path));
    }
    for (const [, source] of text.matchAll(/^\/\/ (\S+\.\w+)$/gm)) bundled.add(source);
  }
  expect(bundled).toContain('packages/schema/src/vocabulary.ts');
  const heavy = /^services\/|\/(fastify|nats|ws|iconv-lite)\/|\/zod\/.*\/locales\/(?!en\.)/;
  expect([...bundled].filter((source) => heavy.test(source))).toEqual([]);
});
