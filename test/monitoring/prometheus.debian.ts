import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { cleanUp, freePort, Process, ROOT, tempFolder, Venue, waitFor } from '../support/index.js';
import { scrapeTexts } from './scrape.js';

const SETTINGS = join(ROOT, 'infra', 'prometheus');
const DASHBOARDS = join(ROOT, 'infra', 'grafana', 'dashboards');

let venue;
let prometheus;

async function promtool(args, input) {
  const { code, stdout, stderr } = await new Process('promtool', args, { input }).ended;
  expect(code, stdout + stderr).toBe(0);
}

async function ask(path) {
  const answer = await (await fetch(`${prometheus}/api/v1/${path}`)).json();
  expect(answer.error).toBeUndefined();
  return answer.data;
}

const query = async (expr) => (await ask(`query?query=${encodeURIComponent(expr)}`)).result;

/** On the shipped settings, with only the port changed. */
async function startPrometheus(metricsPort) {
  const folder = tempFolder();
  const file = join(folder, 'prometheus.yml');
  const address = `127.0.0.1:${await freePort()}`;
  cpSync(SETTINGS, folder, { recursive: true });
  writeFileSync(file, readFileSync(file, 'utf8').replace(':9464/', `:${metricsPort}/`));
  const flags = [`--storage.tsdb.path=${folder}/data`, `--web.listen-address=${address}`];
  new Process('prometheus', [`--config.file=${file}`, ...flags]);
  await waitFor('Prometheus', async () => (await fetch(`http://${address}/-/ready`)).ok);
  return `http://${address}`;
}

function allProcessesScraped() {
  return waitFor('a scrape of every process', async () => {
    const ids = (await venue.status()).processes.map(({ id }) => id);
    const up = (await query('up == 1')).map(({ metric }) => metric.instance);
    return up.sort().join() === ids.sort().join() && up;
  });
}

beforeAll(async () => {
  const port = await freePort();
  const everything = ['--desks', '2', '--market-data', '1'];
  venue = await Venue.start(['--demo', ...everything, '--metrics-port', String(port)]);
  prometheus = await startPrometheus(port);
});
afterAll(cleanUp);

test('promtool passes the settings, the rules and the tests of the alerts', async () => {
  await promtool(['check', 'config', `${SETTINGS}/prometheus.yml`, `${SETTINGS}/compose.yml`]);
  await promtool(['test', 'rules', `${SETTINGS}/alerts.test.yml`]);
});

test('Prometheus finds every process, and a matcher that is added', async () => {
  expect(await allProcessesScraped()).not.toContain('matcher-3');
  await venue.request('/v1/scale', { matchers: 3 });
  expect(await allProcessesScraped()).toContain('matcher-3');
  await waitFor('its work', async () => {
    return (await query('parkett_replica_leader{instance="matcher-3"} == 1')).length > 0;
  });
});

test('promtool passes the metrics of every process', async () => {
  for (const text of await scrapeTexts(venue)) {
    await promtool(['check', 'metrics'], text);
  }
});

const queries = readdirSync(DASHBOARDS).flatMap((file) =>
  JSON.parse(readFileSync(join(DASHBOARDS, file), 'utf8')).panels.flatMap(({ title, targets }) =>
    targets.map(({ expr }) => ({ panel: `${file}, ${title}`, expr })),
  ),
);

test('every query of every dashboard gives numbers', async () => {
  let empty = queries;
  const giveNumbers = async () => {
    const results = await Promise.all(empty.map(({ expr }) => query(expr)));
    empty = empty.filter((_, at) => !results[at].some(({ value }) => isFinite(value[1])));
    return empty.length === 0;
  };
  await waitFor('data', giveNumbers, 180_000).catch(() => {});
  expect(empty).toEqual([]);
  expect(queries.length).toBeGreaterThan(0);
});

test('every rule runs, and reads only series that exist', async () => {
  const rules = (await ask('rules')).groups.flatMap((group) => group.rules);
  expect(rules.filter(({ health }) => health !== 'ok')).toEqual([]);
  const read = rules.flatMap((rule) => rule.query.match(/[\w:]*parkett_[\w:]+/g) ?? []);
  expect(await ask('label/__name__/values')).toEqual(expect.arrayContaining(read));
});

test('the loss of a desk fires the alert for its log', async () => {
  const desks = (await venue.status()).processes.filter(({ role }) => role === 'enlight');
  const firing = 'ALERTS{alertname="ParkettNoLeader",alertstate="firing",log="enlight"}';
  expect(await query(firing)).toEqual([]);
  desks.forEach(({ pid }) => process.kill(pid, 'SIGSTOP'));
  await waitFor('the alert', async () => (await query(firing)).length === 1, 120_000);
});
