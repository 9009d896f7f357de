import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { STAGES } from '@parkett/schema';
import { BUCKETS } from '@parkett/service';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { loggedOnFirm } from '../fix/firms.js';
import { cleanUp, ROOT, signal, Venue, waitFor } from '../support/index.js';
import { parseSamples, scrape, scrapeTexts, sumOf, valuesOf } from './scrape.js';

const LATENCY = 'parkett_command_duration_seconds';

let venue;
let members;
let orders = 0;

const order = (fields = {}) => {
  const id = `o${orders++}`;
  return { op: 'order', instrument: 'SHARE', id, side: 'buy', quantity: 1, price: '90', ...fields };
};

beforeAll(async () => {
  const sizes = ['--partitions', '1', '--gateways', '2', '--desks', '1', '--market-data', '1'];
  // With one matcher no leader changes, however busy the machine is, so the counts are exact.
  venue = await Venue.start([...sizes, '--matchers', '1', '--snapshot-every', '500']);
  await venue.must({ op: 'instrument', id: 'SHARE', tick: '0.01', referencePrice: '100' });
  members = [
    await venue.connect({ url: venue.urls[0], token: await venue.addMember('FIRST') }),
    await venue.connect({ url: venue.urls[1], token: await venue.addMember('SECOND') }),
  ];
  await venue.settled();
});
afterAll(cleanUp);

/** Gives how much a counter has risen, summed over all processes, since this call. */
async function watch() {
  const before = await scrape(venue);
  return async () => {
    const after = await scrape(venue);
    return (name, labels) => sumOf(after, name, labels) - sumOf(before, name, labels);
  };
}

async function timed(member) {
  const startMs = performance.now();
  await member.send(order());
  return (performance.now() - startMs) / 1000;
}

test('commands, trades, rejections, sessions and limit use are counted once', async () => {
  const [first, second] = members;
  await venue.must({ op: 'limit', instrument: 'SHARE', member: 'SECOND', sell: '4000' });
  const rises = await watch();
  await first.send(order({ quantity: 10, price: '100' }));
  await second.send(order({ side: 'sell', quantity: 30, price: '100' }));
  await first.send(order({ price: '90.001' }));
  await first.send(order({ instrument: 'NONE' }));
  const rise = await rises();
  expect(rise('parkett_commands_total', { op: 'order' })).toBe(3);
  expect(rise('parkett_trades_total', { kind: 'continuous' })).toBe(1);
  expect(rise('parkett_traded_quantity_total')).toBe(10);
  expect(rise('parkett_rejections_total', { reason: 'off-tick' })).toBe(1);
  expect(rise('parkett_rejections_total', { reason: 'unknown-instrument' })).toBe(1);

  const now = await scrape(venue);
  expect(valuesOf(now, 'parkett_open_orders')).toEqual([1]);
  expect(valuesOf(now, 'parkett_instruments', { phase: 'continuous' })).toEqual([1]);
  expect(valuesOf(now, 'parkett_limit_use_ratio')).toEqual([0.75]);
  expect(sumOf(now, 'parkett_sessions', { protocol: 'websocket' })).toBe(3);
});

test('the traffic route tells of all gateways and matchers, and only the operator', async () => {
  const traffic = await waitFor('the traffic samples', async () => {
    const now = await (await venue.request('/v1/traffic')).json();
    const total = (field) => now.history.reduce((sum, second) => sum + second[field], 0);
    // The order that traded went through the second gateway, and the first is asked.
    const commands = sumOf(await scrape(venue), 'parkett_commands_total');
    const isWhole = total('commands') === commands && total('rejections') === 2;
    return isWhole && total('trades') === 1 && now;
  });
  expect(traffic.history.some(({ p50, p99 }) => p50 > 0 && p99 >= p50)).toBe(true);
  expect(Object.keys(traffic.stages)).toEqual(STAGES);
  expect((await fetch(`${venue.url}/v1/traffic`)).status).toBe(401);
});

test("the histogram holds each of a load generator's orders, and none as slower than it saw", async () => {
  const rises = await watch();
  const seen = [];
  for (let round = 0; round < 100; round++) {
    const burst = Array.from({ length: round % 2 ? 1 : 40 }, (_, at) => timed(members[at % 2]));
    seen.push(...(await Promise.all(burst)));
  }
  const rise = await waitFor("the broker's last word to the matcher", async () => {
    const now = await rises();
    return now('parkett_stage_duration_seconds_count', { stage: 'publish' }) >= seen.length && now;
  });
  expect(rise(`${LATENCY}_count`)).toBe(seen.length);
  for (const bound of BUCKETS) {
    const within = seen.filter((seconds) => seconds <= bound).length;
    expect(rise(`${LATENCY}_bucket`, { le: String(bound) })).toBeGreaterThanOrEqual(within);
  }
  for (const stage of STAGES) {
    const seconds = rise('parkett_stage_duration_seconds_sum', { stage });
    expect(rise('parkett_stage_duration_seconds_count', { stage }), stage).toBe(seen.length);
    expect(seconds, stage).toBeGreaterThan(0);
  }
});

test('a stall of the matcher shows whole in the histogram, in the wait and in the gathering', async () => {
  const { processes } = await venue.status();
  const pids = processes.filter(({ role }) => role === 'matcher').map(({ pid }) => pid);
  const gateway = processes.find(({ id }) => id === 'gateway-1').metrics;
  const gatewayShows = (name, value) =>
    waitFor(`${name} of ${value}`, async () => {
      const samples = parseSamples(await (await fetch(gateway)).text());
      return sumOf(samples, name, { log: '0' }) === value;
    });

  const rises = await watch();
  pids.forEach((pid) => signal(pid, 'SIGSTOP'));
  const answers = [timed(members[0])];
  await gatewayShows('parkett_backlog_commands', 1);
  answers.push(timed(members[0]));
  await gatewayShows('parkett_backlog_commands', 2);
  const startMs = performance.now();
  await gatewayShows('parkett_log_leaders', 0);
  const stalled = (performance.now() - startMs) / 1000;
  pids.forEach((pid) => signal(pid, 'SIGCONT'));
  const [first, second] = await Promise.all(answers);

  await venue.settled();
  const rise = await rises();
  expect(rise(`${LATENCY}_count`)).toBe(2);
  expect(rise(`${LATENCY}_sum`)).toBeGreaterThan(2 * stalled);
  expect(rise(`${LATENCY}_sum`)).toBeLessThan(first + second);
  // The second order waited in the gateway, behind the batch of the first.
  expect(rise('parkett_stage_duration_seconds_sum', { stage: 'gather' })).toBeGreaterThan(stalled);
  expect(rise('parkett_stage_duration_seconds_sum', { stage: 'wait' })).toBeGreaterThan(
    stalled / 2,
  );
});

test('a standby is counted, and counts nothing itself', async () => {
  expect(sumOf(await scrape(venue), 'parkett_log_standbys', { log: '0' })).toBe(0);
  await venue.request('/v1/scale', { matchers: 2 });
  const trades = await waitFor('a trade under one leader', async () => {
    const rises = await watch();
    await members[0].send(order({ side: 'sell' }));
    await venue.settled(({ partitions }) => partitions[0].standbyLag === 0);
    const rise = await rises();
    return rise('parkett_leader_changes_total') === 0 && [rise('parkett_trades_total')];
  });
  expect(trades).toEqual([1]);
  await waitFor('both gateways to count the standby, and one matcher the book', async () => {
    const now = await scrape(venue);
    const standbys = valuesOf(now, 'parkett_log_standbys', { log: '0' });
    return standbys.join() === '1,1' && sumOf(now, 'parkett_instruments') === 1;
  });
});

test('replicas that have caught up show no lag, and the leader tells of the snapshot', async () => {
  const log = { log: '0' };
  const samples = await waitFor('a snapshot', async () => {
    const now = await scrape(venue);
    const isLevel = valuesOf(now, 'parkett_replica_lag_entries', log).join() === '0,0';
    return isLevel && valuesOf(now, 'parkett_snapshot_age_commands', log)[0] < orders && now;
  });
  expect(valuesOf(samples, 'parkett_replica_lag_seconds', log)).toEqual([0, 0]);
  expect(sumOf(samples, 'parkett_snapshot_age_seconds', log)).toBeGreaterThan(0);
});

test('an order by FIX is timed like any other, and its session is counted', async () => {
  const { fix, order: bid } = await loggedOnFirm(venue);
  const rises = await watch();
  expect(await fix.ask('D', bid('b1'))).toMatchObject({ ExecType: '0' });
  expect((await rises())(`${LATENCY}_count`)).toBe(1);
  expect(sumOf(await scrape(venue), 'parkett_sessions', { protocol: 'fix' })).toBe(1);
  await fix.drop();
});

test('so is an order by HTTP', async () => {
  const headers = { authorization: `Bearer ${await venue.addMember('THIRD')}` };
  const { op: _, ...fields } = order();
  const rises = await watch();
  const body = JSON.stringify(fields);
  const answer = await fetch(`${venue.url}/v1/orders`, { method: 'POST', headers, body });
  expect(await answer.json()).toMatchObject({ event: 'accepted' });
  expect((await rises())(`${LATENCY}_count`)).toBe(1);
});

test('a gateway lists every process for Prometheus, with no token and not on its public port', async () => {
  const { processes } = await venue.status();
  const { metrics } = processes.find(({ role }) => role === 'gateway');
  expect(await (await fetch(new URL('/targets', metrics))).json()).toEqual(
    processes.map(({ id, role, metrics: url }) => ({
      targets: [new URL(url).host],
      labels: { instance: id, role },
    })),
  );
  expect((await fetch(`${venue.url}/targets`)).status).toBe(404);
});

test('the manual lists exactly the metrics that are served, with their types and labels', async () => {
  const load = /^parkett_product_load\{product="SHARE"\} .*$/gm;
  const text = await waitFor("a product's load", async () => {
    await members[0].send(order({ condition: 'ioc' }));
    const pages = (await scrapeTexts(venue)).join('\n');
    return pages.match(load) && pages;
  });
  const samples = parseSamples(text);
  const served = [...text.matchAll(/^# TYPE (\S+) (\S+)$/gm)].map(([, name, type]) => {
    const own = samples.filter((one) => [name, `${name}_count`].includes(one.name));
    return [name, type, ...new Set(own.flatMap(({ labels }) => Object.keys(labels)))].join(' ');
  });
  const manual = readFileSync(join(ROOT, 'docs', 'monitoring.md'), 'utf8');
  const rows = manual.matchAll(/^\| `(parkett_\w+)(?:\{(\w+)\})?` +\| (\w+) /gm);
  const listed = [...rows].map(([, name, label = [], type]) =>
    [name, type].concat(label).join(' '),
  );
  expect([...new Set(served)].sort()).toEqual(listed.sort());
  expect(text.replace(load, '')).not.toMatch(/SHARE|FIRST|SECOND|NONE/);
});

test('a scrape is answered while the broker hangs, and says so', async () => {
  const { processes } = await venue.status();
  const read = async (role) =>
    parseSamples(await (await fetch(processes.find((one) => one.role === role).metrics)).text());
  const { pid } = processes.find(({ role }) => role === 'nats');
  signal(pid, 'SIGSTOP');
  try {
    expect(valuesOf(await read('matcher'), 'parkett_replica_leader')).toHaveLength(2);
    await waitFor('an unavailable log', async () =>
      valuesOf(await read('gateway'), 'parkett_log_available').includes(0),
    );
  } finally {
    signal(pid, 'SIGCONT');
  }
});
