import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import {
  brokerBinary,
  cleanUp,
  isRunning,
  Process,
  ROOT,
  tempFolder,
  Venue,
} from '../support/index.js';

const MEMBER_PROGRAM = `import { connect, type Report } from 'parkett';

const [url = '', token = ''] = process.argv.slice(2);
const client = await connect({ url, token });
const reports: AsyncIterable<Report> = client.reports();
for (const side of ['buy', 'sell'] as const) {
  await client.order({ instrument: 'ACME', id: side, side, quantity: 5, price: '12.5' });
}
for await (const report of reports) {
  if (report.event === 'trade') {
    const price: string = report.price;
    console.log(\`\${report.quantity}@\${price}\`);
    break;
  }
}
await client.close();
`;

const TEST_PROGRAM = `
import { startVenue, type TestVenue } from 'parkett/testing';

const venue: TestVenue = await startVenue({ clock: '2026-01-05T08:55:00+01:00', seed: 7 });
await venue.send({ op: 'instrument', id: 'SAP', tick: '0.01', schedule: 'xetra' });
await venue.advance('10m');
const book = await venue.send({ op: 'book', instrument: 'SAP' });
console.log(book.event === 'book' ? book.phase : book.message);
await venue.close();
`;

afterAll(cleanUp);

async function run(cwd: string, program: string, ...args: string[]) {
  const { code, stdout, stderr } = await new Process(program, args, { cwd }).ended;
  expect(code, `${program} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

function compile(project: string, source: string) {
  writeFileSync(join(project, 'member.mts'), source);
  const tsc = join(ROOT, 'node_modules', '.bin', 'tsc');
  const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--types', 'node'];
  return new Process(tsc, [...flags, 'member.mts'], { cwd: project }).ended;
}

async function installAndTrade(source: string) {
  const project = tempFolder();
  writeFileSync(join(project, 'package.json'), '{"private":true}');
  await run(project, 'npm', 'install', '--no-audit', '--no-fund', source, '@types/node@20');

  const cache = join(project, 'cache');
  const cli = join(project, 'node_modules', '.bin', 'parkett');
  const env = { PARKETT_CACHE_DIR: cache, NATS_SERVER_BIN: '' };
  const venue = await Venue.start([], { cli, cwd: project, env });
  // With no broker on the PATH, and no download in tests, it must say what it runs instead.
  const isRepackaged = (await brokerBinary()).startsWith(join(ROOT, 'node_modules'));
  if (isRepackaged) expect(venue.supervisor.stderr).toContain("a third party's npm package");
  expect(await (await fetch(venue.url)).text()).toContain('console.js');
  expect((await fetch(`${venue.url}/console.js`)).ok).toBe(true);
  await venue.must({ op: 'instrument', id: 'ACME', tick: '0.5' });
  const [{ token }] = (await venue.json('member', 'add', 'A')) as [{ token: string }];

  const misspelt = await compile(project, MEMBER_PROGRAM.replace('quantity: 5', 'quantiy: 5'));
  expect(misspelt.stdout).toContain('quantiy');
  expect(await compile(project, MEMBER_PROGRAM)).toMatchObject({ code: 0, stdout: '' });
  expect(await run(project, process.execPath, 'member.mjs', venue.url, token)).toBe('5@12.5\n');
  expect(await venue.json('trades')).toMatchObject([{ quantity: 5, price: '12.5' }]);

  const mistyped = await compile(project, TEST_PROGRAM.replace('seed: 7', "seed: '7'"));
  expect(mistyped.stdout).toContain("not assignable to type 'number'");
  expect(await compile(project, TEST_PROGRAM)).toMatchObject({ code: 0, stdout: '' });
  expect(await run(project, process.execPath, 'member.mjs')).toBe('continuous\n');

  const pids = await venue.pids();
  expect((await venue.stop()).code).toBe(0);
  expect(pids.filter(isRunning)).toEqual([]);
}

test.concurrent('installed from `npm pack`, it starts, trades, and has a typed SDK', async () => {
  const folder = tempFolder();
  await run(ROOT, 'npm', 'pack', '--pack-destination', folder);
  await installAndTrade(join(folder, readdirSync(folder)[0]!));
});

test.concurrent('installed from a git URL, it does the same', async () => {
  await installAndTrade(`git+${pathToFileURL(ROOT)}`);
});
