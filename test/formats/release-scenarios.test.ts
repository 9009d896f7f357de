import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseCommand, Rejection } from '@parkett/schema';
import { fingerprintOf } from '@parkett/store/format-1';
import { describe, expect, test, vi } from 'vitest';
import { whyNoRelease } from '../support/hosts.js';
import { migrateQuietly, readMigrated } from './migrated.js';
import { importRelease, ReleaseCluster } from './release-cluster.js';

const missing = whyNoRelease();
if (missing) console.warn(`Skipping the tests against the first release: ${missing}`);
const old = missing ? undefined : await importRelease();
const folder = old && join(old.folder, 'test', 'scenarios');
const files = folder ? readdirSync(folder).filter((name) => name.endsWith('.jsonl')) : [];

/** At how many of its entries each run is migrated, and as many with a desk in the middle of a job. */
const POINTS = Number(process.env.MIGRATION_POINTS ?? 2);

const plain = (value) => JSON.parse(JSON.stringify(value));

/** The commands and the entries of whatever is played on a `LocalVenue` of the release. */
async function record(play: () => unknown) {
  const commands = [];
  const entries = [];
  const { prototype } = old.LocalVenue;
  const { submit, deliver } = prototype;
  vi.spyOn(prototype, 'submit').mockImplementation(function (raw) {
    commands.push(raw);
    return submit.call(this, raw);
  });
  vi.spyOn(prototype, 'deliver').mockImplementation(function (log, items, reports) {
    entries.push([log, items, this.nowMs]);
    return deliver.call(this, log, items, reports);
  });
  await play();
  vi.restoreAllMocks();
  return { commands, entries };
}

function expectSameFingerprints(commands) {
  for (const raw of commands) {
    const [before, now] = [old.parseCommand(raw), parseCommand(raw)];
    if (before instanceof old.Refusal) continue;
    expect(now).not.toBeInstanceOf(Rejection);
    expect(JSON.stringify(fingerprintOf(now))).toBe(JSON.stringify(old.encodeCommand(before)));
  }
}

async function expectSameAfterMigrations(entries) {
  const run = (wantsSnapshots) => {
    const cluster = new ReleaseCluster(old, wantsSnapshots);
    entries.forEach((entry) => cluster.deliver(...entry));
    return cluster;
  };
  const inHand = [];
  const { length } = run((step, hasJobInHand) => void (hasJobInHand && inHand.push(step))).steps;
  const shares = Array.from({ length: POINTS }, (_, index) => (index + 0.5) / POINTS);
  const points = shares.flatMap((share) => [
    Math.floor(share * length),
    inHand[Math.floor(share * inHand.length)],
  ]);
  const cluster = run((step) => points.includes(step));
  const expected = plain({
    outboxes: cluster.outboxes,
    reports: cluster.reports,
    feeds: cluster.feeds,
  });
  for (const step of cluster.snapshots.keys()) {
    // The first half of the tail is checked by the migration, and the second is all its own work.
    const broker = cluster.storeWith(step, (step + length) / 2);
    await migrateQuietly(broker);
    const { outboxes, reports, feeds, recorded } = await readMigrated(broker, 1);
    expect(plain({ outboxes, reports, feeds })).toMatchObject(expected);
    for (const [log, rows] of Object.entries(recorded)) {
      const trades = expected.reports[log].filter(({ event }) => event === 'trade');
      expect(rows.filter(([, row]) => row.event === 'trade')).toHaveLength(trades.length);
    }
  }
  expect(cluster.snapshots.size).toBeGreaterThan(0);
  return cluster;
}

describe.skipIf(missing)(
  "migrated at any point, the release's state goes on as it did there",
  () => {
    test.each(files)('in %s', async (name) => {
      const scenario = old.scenarioInText(name, readFileSync(join(folder, name), 'utf8'));
      const audience = { event: () => {}, failure: () => {} };
      const { commands, entries } = await record(() =>
        old.play(scenario, new old.LocalStage(), audience),
      );
      expectSameFingerprints(commands);
      await expectSameAfterMigrations(entries);
    });

    test.each([1, 2, 3])('in random flow with seed %i', async (seed) => {
      const { commands, entries } = await record(() => {
        const venue = new old.LocalVenue();
        const chance = new old.Chance(seed);
        const flow = new old.RandomFlow(seed);
        const desks = new old.DeskFlow(chance, flow.members, flow.instruments);
        [...flow.setup(), ...desks.setup()].forEach((command) => venue.submit(command));
        for (let count = 0; count < 600; count++) {
          venue
            .submit((chance.percent(20) ? desks : flow).next())
            .forEach((one) => desks.hear(one));
          venue.advanceTo(venue.nowMs + chance.below(200));
        }
      });
      expectSameFingerprints(commands);
      await expectSameAfterMigrations(entries);
    });

    test('where what one entry sends takes several batches', async () => {
      const { entries } = await record(() => {
        const venue = new old.LocalVenue();
        for (let id = 0; id < 1000; id++) venue.submit({ op: 'instrument', id: `I${id}`, tick: 1 });
      });
      const [logon, ...listings] = entries;
      const ticks = Array.from({ length: 20 }, () => ['0', [], logon[2]]);
      const all = ['control', listings.flatMap(([, items]) => items), logon[2]];
      const { outboxes } = await expectSameAfterMigrations([logon, ...ticks, all]);
      expect(outboxes.control[1]).toBeGreaterThan(3);
    });
  },
);
