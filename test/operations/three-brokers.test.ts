import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connectBroker } from '@parkett/log';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  audit,
  BrokerCluster,
  cleanUp,
  Crowd,
  hasOpenssl,
  runCli,
  Venue,
  waitFor,
} from '../support/index.js';
import { blockOf, flipInMessage } from './stored-files.js';

describe.skipIf(!hasOpenssl())(
  'the broker in infra/nats (needs openssl for its certificates)',
  () => {
    let cluster: BrokerCluster;
    let venue: Venue;

    beforeAll(async () => {
      cluster = await BrokerCluster.start();
    });
    afterAll(cleanUp);

    test('lets nobody in without the password, and is trusted only through its authority', async () => {
      const { url, caFile } = cluster.address;
      const insider = await connectBroker({ url, caFile }, 'test');
      await waitFor(
        'the nodes to know each other',
        () => insider.connection.info?.connect_urls?.[2],
      );
      await insider.close();

      const anonymous = url.replace(/parkett:\w+@/g, '');
      await expect(connectBroker({ url: anonymous, caFile }, 'test')).rejects.toThrow(
        /authorization/i,
      );
      await expect(connectBroker({ url }, 'test')).rejects.toThrow(/certificate/i);
    });

    test("has its authority's file read like any other certificate file", async () => {
      const { url, caFile } = cluster.address;
      const pem = readFileSync(caFile!, 'utf8');
      const saved = join(cluster.folder, 'saved.pem');
      const backup = ['backup', join(cluster.folder, 'backup'), '--nats', url, '--nats-ca', saved];

      writeFileSync(saved, `\uFEFF${pem}`, 'utf16le');
      // Only a command that has reached the broker can know this.
      expect((await runCli(backup)).stderr).toMatch(/no venue/);

      writeFileSync(saved, pem.slice(0, -100));
      for (const command of [backup, ['serve', 'matcher', ...backup.slice(2)]]) {
        const { code, stderr } = await runCli(command);
        expect(stderr).toContain('line 1: the certificate lacks its END line');
        expect(code).not.toBe(0);
      }
    });

    test("loses nothing when a stream's leader is killed under load", async () => {
      venue = await Venue.start(['--partitions', '2'], { env: cluster.env });
      const crowd = await Crowd.start(venue);
      await crowd.trades();
      await (await cluster.leaderOf('log.0')).end('SIGKILL');
      await crowd.trades();
      expect((await audit(venue, crowd)).trades).toBeGreaterThan(0);
    });

    test('reads past a replica with a flipped bit, and repair copies it afresh', async () => {
      const trades = await venue.json('trades', '--instrument', 'SHARE0');
      await venue.stop();
      await cluster.startMissing();
      await cluster.leaderOf('events.0');
      const [name, node] = [...cluster.nodes][0];
      await node.end('SIGTERM');
      flipInMessage(blockOf(join(cluster.folder, name), 'events-0'));
      await cluster.startMissing();
      await cluster.leaderOf('events.0');

      await venue.up();
      expect(await venue.json('trades', '--instrument', 'SHARE0')).toEqual(trades);
      await venue.json('backup', join(cluster.folder, 'whole'));
      await venue.stop();
      const repairs = [await venue.cli('repair'), await venue.cli('repair')];
      expect(venue.supervisor.stdout + repairs[0].stdout).toContain('Repaired events.0');
      expect(repairs[1]).toMatchObject({ code: 0, stdout: 'All that is stored is whole.\n' });
    });
  },
);
