import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { findBrokerBinary, type Search } from './find.js';

const NAME = 'nats-server-v2.14.0-darwin-arm64';

let folder: string;
let said: string[];
let release: Map<string, Buffer | string>;
let releasesUrl: string;
const server = createServer(({ url = '' }, response) =>
  response.writeHead(release.has(url) ? 200 : 404).end(release.get(url)),
);

/** A program that answers `--version` as a nats-server does. */
function program(path: string, version: string) {
  const file = join(folder, path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `#!/bin/sh\necho "nats-server: v${version}"\n`, { mode: 0o755 });
  return file;
}

function find(env: NodeJS.ProcessEnv = {}, search: Partial<Search> = {}) {
  return findBrokerBinary({
    env: { PARKETT_CACHE_DIR: join(folder, 'cache'), PATH: join(folder, 'bin'), ...env },
    platform: 'darwin-arm64',
    packaged: undefined,
    releasesUrl,
    say: (line) => said.push(line),
    ...search,
  });
}

beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'parkett-'));
  said = [];
  program(`${NAME}/nats-server`, '2.14.0');
  const archive = execFileSync('tar', ['-czf', '-', NAME], { cwd: folder });
  const sum = createHash('sha256').update(archive).digest('hex');
  release = new Map<string, Buffer | string>([
    [`/v2.14.0/${NAME}.tar.gz`, archive],
    ['/v2.14.0/SHA256SUMS', `${'0'.repeat(64)}  ${NAME}.zip\n${sum}  ${NAME}.tar.gz\n`],
  ]);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  releasesUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});

afterEach(async () => {
  await once(server.close(), 'close');
  rmSync(folder, { recursive: true });
});

test('NATS_SERVER_BIN comes before the package, and the package before the PATH', async () => {
  const named = program('named/nats-server', '2.11.0');
  const packaged = program('package/nats-server', '2.14.0');
  const system = program('bin/nats-server', '3.0.1');
  expect(await find({ NATS_SERVER_BIN: named }, { packaged })).toBe(named);
  expect(await find({}, { packaged })).toBe(packaged);
  expect(await find()).toBe(system);
  expect(said).toEqual([]);
});

test('a NATS_SERVER_BIN that is too old, missing or something else is refused by name', async () => {
  await expect(find({ NATS_SERVER_BIN: program('old', '2.9.10') })).rejects.toThrow(
    /2\.9\.10 is too old; Parkett needs 2\.11/,
  );
  await expect(find({ NATS_SERVER_BIN: '/no/such' })).rejects.toThrow(
    /no nats-server .*\/no\/such/,
  );
  await expect(find({ NATS_SERVER_BIN: process.execPath })).rejects.toThrow(/does not answer/);
});

test("the package's binary must have the pinned hash", async () => {
  const packaged = program('package/nats-server', '2.14.0');
  await expect(find({}, { packaged, platform: 'linux-amd64' })).rejects.toThrow(
    /SHA-256.*c67f0fb7/,
  );
});

test('with no broker, the release is fetched once, saying so', async () => {
  const fetched = await find();
  expect(readFileSync(fetched, 'utf8')).toContain('v2.14.0');
  release.clear();
  expect(await find()).toBe(fetched);
  expect(said).toEqual([expect.stringContaining('Fetching nats-server 2.14.0 once')]);
  expect(readdirSync(join(folder, 'cache'))).toHaveLength(1);
});

test('a broker on the PATH that is too old is named and passed over', async () => {
  const system = program('bin/nats-server', '2.9.10');
  expect(await find()).not.toBe(system);
  expect(said[0]).toContain('2.9.10 is too old');
});

test("an archive that does not match the release's checksums is not kept", async () => {
  release.set(`/v2.14.0/${NAME}.tar.gz`, 'something else');
  await expect(find()).rejects.toThrow(/could not fetch nats-server: .*SHA-256.*NATS_SERVER_BIN/);
  expect(readdirSync(join(folder, 'cache'))).toEqual([]);
});

test('a platform that the release lacks is named', async () => {
  await expect(find({}, { platform: 'sunos-amd64' })).rejects.toThrow('no archive for sunos-amd64');
});
