import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { BrokerCluster, cleanUp, CLI, Process, ROOT, tempFolder, Venue } from '../support/index.js';

afterAll(cleanUp);

const FOLDER = join(ROOT, 'infra', 'systemd');

const settingOf = (unit, name) =>
  new RegExp(`^${name}=-?(.*)$`, 'm').exec(readFileSync(join(FOLDER, unit), 'utf8'))[1];

/** Runs a unit's command, with `parkett` on the PATH. */
function run(line, env) {
  const bin = tempFolder();
  writeFileSync(join(bin, 'parkett'), `#!/bin/sh\nexec '${process.execPath}' '${CLI}' "$@"\n`, {
    mode: 0o755,
  });
  return new Process('sh', ['-c', `exec ${line}`], {
    env: { ...env, PATH: `${bin}:${process.env.PATH}` },
  });
}

function verify(...units) {
  const { status, stdout, stderr } = spawnSync('systemd-analyze', ['verify', ...units], {
    encoding: 'utf8',
  });
  return { status, said: stdout + stderr };
}

test('systemd-analyze finds nothing in the units', () => {
  const units = ['parkett-broker.service', 'parkett@gateway.service', 'parkett@matcher.1.service'];
  expect(verify(...units.map((unit) => join(FOLDER, unit)))).toEqual({ status: 0, said: '' });
  const broken = join(tempFolder(), 'broken.service');
  writeFileSync(
    broken,
    readFileSync(join(FOLDER, units[0]), 'utf8').replace('Restart=', 'Restrat='),
  );
  expect(verify(broken).said).toContain('Restrat');
});

test("the units' commands add a matcher to a venue, and have a broker step down", async () => {
  const cluster = await BrokerCluster.start();
  const venue = await Venue.start(['--partitions', '1', '--matchers', '1', '--desks', '0'], {
    env: cluster.env,
  });
  const specifiers = { '%i': 'matcher.2', '%l': 'host1', '%%': '%', $$: '$' };
  const fill = (text) => text.replaceAll(/%.|\$\$/g, (found) => specifiers[found]);
  const [name, id] = fill(settingOf('parkett@.service', 'Environment')).split('=');
  run(fill(settingOf('parkett@.service', 'ExecStart')), { ...cluster.env, [name]: id });
  await venue.settled(({ partitions: [{ leader, standbys }] }) =>
    [leader, ...standbys].includes('matcher.2-host1'),
  );

  const leader = await cluster.leaderOf('log.0');
  const [BROKER_NAME] = [...cluster.nodes].find(([, node]) => node === leader);
  const stepDown = (env) =>
    run(settingOf('parkett-broker.service', 'ExecStop'), { ...cluster.env, ...env }).ended;
  const { code, stdout } = await stepDown({ BROKER_NAME });
  expect(stdout).toMatch(/^nats-\d has handed over \d+ streams?, and leads none/);
  expect(code).toBe(0);
  expect(await cluster.leaderOf('log.0')).not.toBe(leader);
  expect(await stepDown({ BROKER_NAME: 'nats-9' })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no broker is named nats-9; there are nats-1, nats-2, nats-3'),
  });
});
