import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connectBroker } from '@parkett/log';
import { afterAll, expect, test } from 'vitest';
import { brokerSettings, cleanUp, freePort, spawnBroker, tempFolder } from '../support/hosts.js';

afterAll(cleanUp);

test('a broker that could not carry a whole frame is refused by name', async () => {
  const folder = tempFolder();
  const listen = `127.0.0.1:${await freePort()}`;
  // The refusal follows the login, so this also shows that a password may hold a bare `%`.
  const settings = brokerSettings(listen, join(folder, 'store')).replace('secret', '"50%off"');
  writeFileSync(join(folder, 'nats.conf'), `${settings}max_payload: 256KB\n`);
  await spawnBroker(folder, 'nats.conf');
  await expect(connectBroker({ url: `nats://test:50%off@${listen}` }, 'test')).rejects.toThrow(
    "the broker's max_payload is 262144 bytes; set it to 1MB or more",
  );
});
