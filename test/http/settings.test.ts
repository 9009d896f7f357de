import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { createSecureContext } from 'node:tls';
import { trusting } from '@parkett/client';
import { readCertificate, readSettings } from '@parkett/service';
import { afterAll, expect, test } from 'vitest';
import { findVenue } from '../../packages/cli/src/connection.js';
import { checkWishes, chooseSidePorts } from '../../packages/cli/src/supervisor/side-ports.js';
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

test.each(['utf8', 'utf16le'] as const)(
  'PEM as Windows saves it, in %s, is read',
  async (encoding) => {
    const files = await makeCertificates();
    for (const file of [files.tlsCert, files.tlsKey, files.caFile]) {
      const text = readFileSync(file, 'utf8').replace(/\r?\n/g, '\r\n');
      writeFileSync(file, `\uFEFF${text}\r\n\r\n`, encoding);
    }
    expect(() => createSecureContext(readCertificate(read(files)))).not.toThrow();
    const { ca } = findVenue({ url: 'https://localhost', token: 't', ca: files.caFile });
    const lines = (text) => text.trim().split(/\r?\n/);
    expect(lines(trusting(ca).ca)).toEqual(lines(files.ca));
  },
);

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
