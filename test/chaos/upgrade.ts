import { deepStrictEqual, match, ok } from 'node:assert/strict';
import { NEWEST_VERSION } from '@parkett/log';
import { signal, startCli, waitFor } from '../support/index.js';
import { NEXT_VERSION } from './builds.js';
import type { Fault } from './faults.js';
import type { Stage } from './stage.js';

async function requireOldBuildToRefuse({ venue, builds }: Stage): Promise<void> {
  const old = startCli(['serve', 'matcher', '--data', venue.data, '--id', 'old-matcher'], {
    cli: builds.cli('old'),
  });
  await waitFor('the old build to give up', () => !old.running);
  const { code, stdout, stderr } = await old.ended;
  ok(code !== 0, 'the old build must not end as if all were well');
  match(stdout + stderr, /newer-format/);
}

/** Replaces the services one by one under load, and then has the logs switch their version. */
export const rollingUpgrade: Fault = async (stage) => {
  const { venue, crowd, builds, chance } = stage;
  const services = (await venue.status()).processes.filter(({ role }) => role !== 'nats');
  builds.install('new');
  for (const { id, pid } of chance.shuffled(services)) {
    // As long as one old process runs, the logs must stay as they are.
    deepStrictEqual(await venue.json('upgrade'), [{ version: NEWEST_VERSION }]);
    signal(pid, 'SIGTERM');
    await venue.settled(({ processes }) =>
      processes.some((process) => process.id === id && process.version === NEXT_VERSION),
    );
    await crowd.trades();
  }
  deepStrictEqual(await venue.json('upgrade'), [{ version: NEXT_VERSION }]);
  await venue.settled(({ partitions, control, desks }) =>
    [control, ...partitions, ...desks].every(({ version }) => version === NEXT_VERSION),
  );
  await requireOldBuildToRefuse(stage);
  return `${services.length} processes to version ${NEXT_VERSION}; the old build then refused`;
};
