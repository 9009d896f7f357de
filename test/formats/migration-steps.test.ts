import { pack, unpack } from '@parkett/log';
import { afterEach, expect, test } from 'vitest';
import { readArchive } from '../../packages/launcher/src/backup/archive.js';
import { cleanUp } from '../support/hosts.js';
import { MemoryBroker } from './memory-broker.js';
import { migrateQuietly, readMigrated } from './migrated.js';
import { readSample } from './samples.js';

afterEach(cleanUp);

const PARTITIONS = 2;

async function killedVenue() {
  const broker = new MemoryBroker();
  for await (const record of readArchive(readSample('version-1-killed').backup)) {
    if (record.kind === 'contents') {
      broker.add('venue', pack([1, record.contents.manifest]));
      record.contents.spans.forEach(({ stream, first }) => (broker.stream(stream).first = first));
    } else if (record.kind === 'messages') {
      record.messages.forEach(({ data, timeMs }) => broker.add(record.stream, data, timeMs));
    } else {
      broker.blobs.set(record.name, record.data);
    }
  }
  return broker;
}

async function migrated(broker: MemoryBroker) {
  await migrateQuietly(broker);
  return readMigrated(broker, PARTITIONS);
}

const manifestOf = (broker) => unpack(broker.stream('venue').messages.at(-1).data, 'it');

/** The cause of the refusal, which must have left the venue as it was. */
async function rejectionOf(broker: MemoryBroker) {
  const writes = [];
  broker.onWrite = (what) => writes.push(what);
  const error = await migrateQuietly(broker).catch((thrown) => thrown);
  expect(writes).toEqual([]);
  expect(error.message).toContain('nothing has changed');
  return error.message;
}

/** Changes a field of the last message of a stream that has that field. */
function tamper(broker: MemoryBroker, stream: string, change: (fields) => boolean) {
  const stored = broker.stream(stream).messages.findLast((one) => {
    const fields = unpack(one.data, stream);
    return change(fields) && (one.data = pack(fields));
  });
  expect(stored).toBeDefined();
}

test('a migration that dies after each of its writes ends as one that never did', async () => {
  const expected = await migrated(await killedVenue());
  const broker = await killedVenue();
  const oldObjects = [...broker.blobs.keys()];
  const done = new Set<string>();
  broker.onWrite = (what) => {
    if (!done.has(what) && done.add(what)) throw new Error('killed');
  };
  for (let isWhole = false; !isWhole;) {
    isWhole = await migrateQuietly(broker).then(
      () => true,
      ({ message }) => {
        expect(message).toMatch(/killed; nothing is lost/);
        return false;
      },
    );
    // From its first write on the release refuses the venue, and the old data outlasts the check.
    const [version, , stage] = manifestOf(broker);
    expect(version).toBe(2);
    if (stage === 'begun')
      expect([...broker.blobs.keys()]).toEqual(expect.arrayContaining(oldObjects));
  }
  expect(done.size).toBeGreaterThan(40);
  expect(manifestOf(broker)).toHaveLength(2);
  expect(await readMigrated(broker, PARTITIONS)).toEqual(expected);
  // A snapshot for each log, and a checkpoint for each feed.
  expect(broker.blobs.size).toBe(6 + PARTITIONS);
});

test('two processes that migrate at once leave what one would', async () => {
  const expected = await migrated(await killedVenue());
  const broker = await killedVenue();
  await Promise.all([migrateQuietly(broker), migrateQuietly(broker)]);
  expect(await readMigrated(broker, PARTITIONS)).toEqual(expected);
});

test('an entry that the release adds after the check still takes effect', async () => {
  const broker = await killedVenue();
  broker.onWrite = (what) => {
    if (what !== 'append venue 2') return;
    const { timeMs } = broker.stream('log.0').messages.at(-1)!;
    broker.add('log.0', pack([1, 1, [{ kind: 'drop-member', member: 'BANK' }]]), timeMs);
  };
  const { reports } = await migrated(broker);
  expect(reports[0]).toContainEqual(
    expect.objectContaining({ id: 'fleeting', reason: 'disconnected' }),
  );
});

test('a damaged snapshot is passed over for the one before it', async () => {
  const { reports, recorded, feeds } = await migrated(await killedVenue());
  const broker = await killedVenue();
  const [newest] = [...broker.blobs.keys()]
    .filter((name) => name.startsWith('0/'))
    .sort((a, b) => Number(b.split('/')[1]) - Number(a.split('/')[1]));
  broker.blobs.get(newest)![100] ^= 1;
  expect(await migrated(broker)).toMatchObject({ reports, recorded, feeds });
});

test('where a stream lacks room the oldest reports are left out, and no trade', async () => {
  const whole = await migrated(await killedVenue());
  const broker = await killedVenue();
  broker.stream('events.0').maxBytes = (await broker.state('events.0')).bytes + 10_000;
  const { reports, recorded } = await migrated(broker);
  expect(reports[0].length).toBeLessThan(whole.reports[0].length);
  expect(reports[0]).toEqual(whole.reports[0].slice(-reports[0].length));
  expect(recorded).toEqual(whole.recorded);
});

test('events that differ from the replay stop the migration before it writes', async () => {
  const broker = await killedVenue();
  tamper(broker, 'events.0', (frame) => {
    const records = unpack(frame[8], 'it');
    const trade = records.flatMap((record) => record[4]).find(([kind]) => kind === 6);
    return trade && ++trade[4] && (frame[8] = pack(records));
  });
  expect(await rejectionOf(broker)).toMatch(/divergence: in a replay of log 0, .*"quantity":11/);
});

test('so does a feed that differs', async () => {
  const broker = await killedVenue();
  tamper(broker, 'feed.0', ([, pieces]) => {
    const records = unpack(pieces.at(-1)[3], 'it');
    records[1]++;
    return (pieces.at(-1)[3] = pack(records));
  });
  expect(await rejectionOf(broker)).toMatch(/divergence: in a replay of log 0/);
});

test('so does a trimmed log with no whole snapshot', async () => {
  const broker = await killedVenue();
  [...broker.blobs.keys()].forEach((name) => name.startsWith('1/') && broker.blobs.delete(name));
  expect(await rejectionOf(broker)).toContain(
    'damaged: log.1 is trimmed and has no whole snapshot',
  );
});
