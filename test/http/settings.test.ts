import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { createSecureContext } from 'node:tls';
import { trusting } from '@parkett/client';
import { readCertificate, readSettings } from '@parkett/service';
import { afterAll, expect, test } from 'vitest';
import { findVenue } from '../../packages/cli/src/gateway/connection.js';
import { checkWishes, chooseSidePorts } from '../../packages/launcher/src/settings/side-ports.js';
import { cleanUp, freePort, onCleanUp, tempFolder } from '../support/hosts.js';
import { makeCertificates } from './certificates.js';

afterAll(cleanUp);

const read = (given) => readSettings({ nats: '', ...given });

test.each([
  ['fixPort', '70000', '--fix-port must be a whole number'],
  ['advertise', 'venue.example:7400', '--advertise must be a host name'],
  ['publicUrl', 'venue.example', '--public-url must be a URL'],
  ['publicMarketData', 'https://a;script-src', '--public-market-data must be a URL'],
  ['publicFix', 'venue.example', '--public-fix must be a host and a port'],
  ['maxConnections', '0', '--max-connections must be a whole number'],
  ['logonTimeout', '10', '--logon-timeout must be a duration'],
])('a bad %s is refused by its flag', (name, value, message) => {
  expect(() => read({ [name]: value })).toThrow(message);
});

test('an empty variable counts as not set', () => {
  expect(read({ tlsCert: '', port: '', publicUrl: '' })).toEqual(read({}));
});

test('certificates that would fail at the first connection are refused at the start', async () => {
  const [{ tlsCert, tlsKey }, other] = [await makeCertificates(), await makeCertificates()];
  const past = { notBeforeDate: new Date('2020-01-01'), notAfterDate: new Date('2021-01-01') };
  const cases = [
    [{ tlsCert }, 'both --tls-cert and --tls-key'],
    [{ tlsCert: `${tlsCert}.gone`, tlsKey }, "--tls-cert can't be read"],
    [{ tlsCert: tlsKey, tlsKey: tlsCert }, '--tls-cert must be a certificate'],
    [{ tlsCert, tlsKey: tlsCert }, '--tls-key must be a key'],
    [{ tlsCert, tlsKey: other.tlsKey }, 'is not the key of the certificate'],
    [await makeCertificates(past), 'expired on Jan'],
  ] as const;
  for (const [given, message] of cases) {
    expect(() => readCertificate(read(given))).toThrow(message);
  }
});

test.each([
  ['cut off', (pem) => pem.slice(0, -100), 'lacks its END line'],
  ['short of a line', (pem) => pem.replace(/\n.*\n/, '\n'), 'is damaged'],
  ['short of its first line', (pem) => pem.replace(/.*\n/, ''), 'lacks its BEGIN line'],
])('a later certificate that is %s is refused by its line', async (_, damage, cause) => {
  const files = await makeCertificates();
  const first = readFileSync(files.tlsCert, 'utf8').trim().split(/\r?\n/);
  const second = damage(files.ca.trim().replaceAll('\r', '')).split('\n');
  writeFileSync(files.caFile, [...first, ...second].join('\n'));
  const line = first.length + (cause.includes('BEGIN') ? second.length : 1);
  const message = `line ${line}: the certificate ${cause}`;

  expect(() => readCertificate(read({ ...files, tlsCa: files.caFile }))).toThrow(message);
  expect(() => readCertificate(read({ ...files, tlsCert: files.caFile }))).toThrow(message);
  expect(() => findVenue({ url: 'https://localhost', token: 't', ca: files.caFile })).toThrow(
    message,
  );
});

test.each([
  ['utf8', '\r\n'],
  ['utf16le', '\r\n'],
  ['utf8', '\r'],
] as const)('PEM as an editor saves it, in %s with %j, is read', async (encoding, lineEnd) => {
  const files = await makeCertificates();
  for (const file of [files.tlsCert, files.tlsKey, files.caFile]) {
    const text = readFileSync(file, 'utf8').replace(/\r?\n/g, lineEnd);
    writeFileSync(file, `\uFEFF${text}\r\n\r\n`, encoding);
  }
  expect(() => createSecureContext(readCertificate(read(files)))).not.toThrow();
  const { ca } = findVenue({ url: 'https://localhost', token: 't', ca: files.caFile });
  const lines = (text) => text.trim().split(/\r?\n/);
  expect(lines(trusting(ca).ca)).toEqual(lines(files.ca));
});

test('a side port that was taken is replaced once, and then kept', async () => {
  const wishes = { host: '127.0.0.1', ports: [await freePort()], marketData: 2 };
  const data = tempFolder();
  const first = await chooseSidePorts(data, wishes);
  const squatter = createServer().listen(first.fix[0], wishes.host);
  onCleanUp(() => squatter.close());
  await once(squatter, 'listening');

  const second = await chooseSidePorts(data, wishes);
  expect(second.fix).not.toEqual(first.fix);
  await expect(checkWishes({ ...wishes, fixPort: first.fix[0] })).rejects.toThrow('--fix-port');
  await once(squatter.close(), 'close');
  expect(await chooseSidePorts(data, wishes)).toEqual(second);
  await expect(checkWishes({ ...wishes, fixPort: wishes.ports[0] })).rejects.toThrow('both need');
});
