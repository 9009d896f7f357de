import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect as connectSocket } from 'node:net';
import { join } from 'node:path';
import { connect } from '@parkett/client';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { cleanUp, jsonLines, onCleanUp, runCli, waitFor } from '../support/index.js';
import { composeContainers, kubernetesContainers, prepareInfra } from './manifests.js';
import { startStandIns } from './stand-in.js';

// These need no package, but Linux's loopback addresses and some twenty processes at a time.

describe.each([
  ['Compose', composeContainers],
  ['Kubernetes', kubernetesContainers],
])('a venue on the settings for %s', (_, containersOf) => {
  let running;
  let operator;
  let member;
  let token;
  let url;

  const one = (group) => running.find(({ container }) => container.group === group);
  const cli = async (...args) => {
    const { code, stdout, stderr } = await runCli([...args, '--json', '--url', url], {
      env: { PARKETT_TOKEN: token },
    });
    expect(code, stderr).toBe(0);
    return jsonLines(stdout);
  };
  const order = (id, side) => {
    return { op: 'order', instrument: 'SHARE', id, side, quantity: 1, price: '100' };
  };

  beforeAll(async () => {
    const infra = prepareInfra();
    token = readFileSync(join(infra, 'secrets', 'operator.token'), 'utf8').trim();
    running = await startStandIns(containersOf(infra));
    url = `http://${one('gateway').address}:7400`;
    for (const { container, probes, process } of running) {
      expect(probes).not.toEqual([]);
      for (const probe of probes) {
        await waitFor(probe, async () => !process.running || (await fetch(probe)).ok, 180_000);
        expect(process.running, `${container.group}: ${process.stderr}`).toBe(true);
      }
    }
  });
  afterAll(cleanUp);

  test('listens on every port that the manifests lead to', async () => {
    for (const { container, address } of running) {
      for (const port of container.ports) {
        const socket = connectSocket(port, address);
        await once(socket, 'connect');
        socket.destroy();
      }
    }
  });

  test('tells Prometheus of every service', async () => {
    const services = running.filter(({ container }) => container.image === 'parkett');
    const groups = await (await fetch(`http://${one('gateway').address}:9464/targets`)).json();
    expect(groups.map(({ targets, labels }) => `${labels.role} ${targets}`).sort()).toEqual(
      services.map(({ container, address }) => `${container.group} ${address}:9464`).sort(),
    );
  });

  test('trades, within a limit, and shows it in the feed and the record', async () => {
    operator = await connect({ url, token, reports: 'none' });
    onCleanUp(() => operator.close());
    await operator.send({ op: 'instrument', id: 'SHARE', tick: '0.01', referencePrice: '100' });
    member = await connect({ url, token: (await cli('member', 'add', 'A'))[0].token });
    onCleanUp(() => member.close());
    await operator.send({ op: 'limit', instrument: 'SHARE', member: 'A', buy: '1000' });

    expect(await member.send({ ...order('big', 'buy'), quantity: 11 })).toMatchObject({
      event: 'rejected',
    });
    await member.send({ ...order('b', 'buy'), quantity: 3 });
    await member.send(order('s', 'sell'));
    expect(await cli('trades')).toMatchObject([{ price: '100', quantity: 1 }]);
    await waitFor('the book in the feed', async () => {
      const book = await fetch(`http://${one('market-data').address}:9911/v1/books/SHARE`);
      return (await book.json()).bids[0].quantity === 2;
    });
  });

  test('trades on while a matcher drains on SIGTERM, and then a broker stops', async () => {
    const [{ partitions, processes }] = await cli('status');
    const { leader } = partitions.find(({ instruments }) => instruments === 1);
    const { pid } = processes.find(({ id }) => id === leader);
    const matcher = running.find(({ process }) => process.pid === pid).process;
    const broker = running.find(({ container }) => container.image.startsWith('nats')).process;

    let trades = 1;
    const trade = async () => {
      for (const side of ['sell', 'buy']) {
        expect((await member.send(order(`${side}${trades}`, side))).event).toBe('accepted');
      }
      trades++;
    };
    for (const [process, name] of [
      [matcher, 'SIGTERM'],
      [broker, 'SIGUSR2'],
    ]) {
      const ended = process.end(name);
      while (process.running) {
        await trade();
      }
      expect((await ended).code).toBe(0);
      await trade();
    }
    const [after] = await cli('status');
    expect(after.processes.map(({ id }) => id)).not.toContain(leader);
    expect(await cli('trades')).toHaveLength(trades);
  });
});
