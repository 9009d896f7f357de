import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { findBrokerBinary, type Search } from './find.js';
import { BROKER_VERSION } from './release.js';

const NAME = `nats-server-v${BROKER_VERSION}-linux-amd64`;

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
    platform: 'linux-amd64',
    packaged: program('package/nats-server', '2.14.0'),
    releasesUrl,
    say: (line) => said.push(line),
    ...search,
  });
}

beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'parkett-'));
  said = [];
  program(`${NAME}/nats-server`, BROKER_VERSION);
  const archive = execFileSync('tar', ['-czf', '-', NAME], { cwd: folder });
  const sum = createHash('sha256').update(archive).digest('hex');
  release = new Map<string, Buffer | string>([
    [`/v${BROKER_VERSION}/${NAME}.tar.gz`, archive],
    [`/v${BROKER_VERSION}/SHA256SUMS`, `${'0'.repeat(64)}  ${NAME}.zip\n${sum}  ${NAME}.tar.gz\n`],
  ]);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  releasesUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});

afterEach(async () => {
  await once(server.close(), 'close');
  rmSync(folder, { recursive: true });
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

test('with no broker, the release is fetched once, saying so', async () => {
  const fetched = await find();
  expect(readFileSync(fetched, 'utf8')).toContain(BROKER_VERSION);
  release.clear();
  expect(await find()).toBe(fetched);
  expect(said).toEqual([expect.stringContaining(`Fetching nats-server ${BROKER_VERSION} once`)]);
  expect(readdirSync(join(folder, 'cache'))).toHaveLength(1);
});

test('a broker on the PATH that is too old is named and passed over', async () => {
  const system = program('bin/nats-server', '2.9.10');
  expect(await find()).not.toBe(system);
  expect(said[0]).toContain('2.9.10 is too old');
});

test("an archive that does not match the release's checksums is not kept", async () => {
  release.set(`/v${BROKER_VERSION}/${NAME}.tar.gz`, 'something else');
  await expect(find()).rejects.toThrow(/could not get a nats-server: .*SHA-256.*NATS_SERVER_BIN/);
  expect(existsSync(join(folder, 'cache'))).toBe(false);
  expect(said.join()).not.toContain('third party');
});

test('a platform that the release lacks is named', async () => {
  await expect(find({}, { platform: 'sunos-amd64' })).rejects.toThrow('no archive for sunos-amd64');
});

test('NATS_SERVER_BIN comes first, then the PATH, then the release, and none says a word of the package', async () => {
  const fetched = await find();
  const system = program('bin/nats-server', '3.0.1');
  const named = program('named/nats-server', '2.11.0');
  expect(fetched).toContain(join(folder, 'cache'));
  expect(await find()).toBe(system);
  expect(await find({ NATS_SERVER_BIN: named })).toBe(named);
  expect(said.join()).not.toContain('third party');
});

test('a new broker behind an old one on the PATH is found', async () => {
  const programs = [program('old/nats-server', '2.9.10'), program('new/nats-server', '2.14.3')];
  expect(await find({ PATH: programs.map(dirname).join(':') })).toBe(programs[1]);
});

test.runIf(process.platform === 'linux' && process.arch === 'x64')(
  'the package is used only when the release is out of reach, and each time that is said',
  async () => {
    release.clear();
    const env = { PARKETT_CACHE_DIR: join(folder, 'cache'), PATH: '' };
    const say = (line) => said.push(line);
    for (const url of [releasesUrl, 'none']) {
      const found = await findBrokerBinary({ env: { ...env, PARKETT_NATS_RELEASES: url }, say });
      expect(found).toContain('eplightning');
    }
    expect(said).toEqual([
      expect.stringMatching(/answered 404.*2\.14\.0.*third party/),
      expect.stringMatching(/PARKETT_NATS_RELEASES is none.*third party/),
    ]);
  },
);

test("the package's binary must have the pinned hash", async () => {
  release.clear();
  await expect(find()).rejects.toThrow(/SHA-256.*c67f0fb7/);
});

test('where the package has no binary, a release that is out of reach is the error', async () => {
  release.clear();
  await expect(find({}, { platform: 'darwin-arm64' })).rejects.toThrow(/SHA256SUMS answered 404/);
});
