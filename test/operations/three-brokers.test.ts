import { connectBroker } from '@parkett/log';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  audit,
  BrokerCluster,
  cleanUp,
  Crowd,
  hasOpenssl,
  Venue,
  waitFor,
} from '../support/index.js';

describe.skipIf(!hasOpenssl())(
  'the broker in infra/nats (needs openssl for its certificates)',
  () => {
    let cluster: BrokerCluster;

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

    test("loses nothing when a stream's leader is killed under load", async () => {
      const venue = await Venue.start(['--partitions', '2'], { env: cluster.env });
      const crowd = await Crowd.start(venue);
      await crowd.trades();
      await (await cluster.leaderOf('log.0')).end('SIGKILL');
      await crowd.trades();
      expect((await audit(venue, crowd)).trades).toBeGreaterThan(0);
    });
  },
);
