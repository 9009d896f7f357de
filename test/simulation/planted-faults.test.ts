import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { bundle } from '../../scripts/bundle.js';
import { cleanUp, ROOT, runCli } from '../support/index.js';

afterAll(cleanUp);

// Each row breaks one line of the real source: the fault, its file, the line, what it becomes,
// and how the simulator must notice.
const FAULTS = [
  [
    "a gateway's repeated batch is applied again",
    'log/src/replica.ts',
    'entry.sequence !== this.sequenceOf',
    "entry.producer.startsWith('start') ? entry.sequence > this.sequenceOf(entry.producer) + 1 : $&",
    /applied twice|answered after|never answered|could not log on/,
  ],
  [
    'a batch that overtook another is applied',
    'log/src/replica.ts',
    'entry.sequence !== this.sequenceOf',
    'entry.sequence < this.sequenceOf',
    /never answered|answered after|could not log on|did not start|not registered/,
  ],
  [
    'pages of events are appended without a condition',
    'log/src/output/frame-writer.ts',
    'page, lastPage)',
    "page, this.options.stream.startsWith('events') ? undefined : lastPage)",
    /frames missing or doubled|a process failed/,
  ],
  [
    'a snapshot leaves out the producers',
    'log/src/replica.ts',
    'producers = [...this.producers]',
    'producers = []',
    /a process failed|frames missing or doubled|differs from the replay/,
  ],
  [
    'a damaged snapshot is taken as whole',
    'log/src/snapshot-format.ts',
    'return checksum.equals(data.subarray(-CHECKSUM_BYTES));',
    'return true;',
    /a process failed|differs from the replay/,
  ],
  [
    'frames are trimmed before their trades are recorded',
    'log/src/trim.ts',
    'Math.min(base.frame, await retention.firstFrameNeeded(log))',
    'base.frame',
    /a process failed/,
  ],
  [
    'a partition takes commands of an ended epoch',
    'matcher/src/machine/command-runner.ts',
    'this.parties.delete(epoch);',
    '',
    /after its fate was told|after it was given up/,
  ],
  [
    'a recorder keeps the rows in memory that another has put into files',
    'post-trade/src/recording/log-record.ts',
    'if (!startsThere(this.tail)) this.tail = new Tail(this.log, end);',
    '',
    /missing or doubled/,
  ],
  [
    'a resumed session gets an output again from its start',
    'gateway/src/session/catch-up.ts',
    'events.count > seen',
    'true',
    /missing or doubled|after its fate was told/,
  ],
  [
    'pages of the feed are appended without a condition',
    'log/src/output/frame-writer.ts',
    'page, lastPage)',
    "page, this.options.stream.startsWith('feed') ? undefined : lastPage)",
    /feed\.\d has frames missing or doubled|a process failed/,
  ],
  [
    'a snapshot is stored before the public output that it covers',
    'log/src/snapshots.ts',
    'snapshot.feed.number > 0',
    'false',
    /feed\.\d has frames missing or doubled|a process failed/,
  ],
  [
    'a snapshot is stored before the events that it covers',
    'log/src/snapshots.ts',
    'await awaitStored(this.context, outputStream(this.log), snapshot.events);',
    '',
    /frames missing or doubled|a process failed/,
  ],
  [
    'a checkpoint of the feed is stored without waiting for its frames',
    'store/src/feed/checkpoints.ts',
    'await awaitStored(context, stream, end)',
    '(await broker.state(stream)).last + 1',
    /a process failed|another state/,
  ],
  [
    'a standby takes the frames that it has made for stored',
    'log/src/output/frame-writer.ts',
    'this.markStored(number);',
    "this.markStored(this.role === 'standby' ? Math.max(number, this.made) : number);",
    /frames missing or doubled|a process failed/,
  ],
  [
    'a reader takes a live frame that has overtaken another',
    'log/src/output/output-follower.ts',
    'frame.number === this.next && this.active && this.follows(frame)) {',
    'frame.number >= this.next && this.active) { this.next = frame.number; this.last = undefined;',
    /missing or doubled|never answered|another state|a process failed|given up/,
  ],
  [
    'a live frame is taken without its checksum',
    'log/src/frame.ts',
    '!== data.readUInt32LE(checksumAt)',
    '< 0',
    /differs from the stored|another state|a process failed|missing or doubled/,
  ],
  [
    'a replay skips the frames that came live meanwhile',
    'gateway/src/links/log-link.ts',
    'yield* replay.outputs.splice(0);',
    'yield replay.outputs.splice(0).at(-1)!;',
    /missing or doubled|given up/,
  ],
  [
    'a desk tells what it has not stored',
    'desk/src/desk-role.ts',
    'storesFirst: true',
    'storesFirst: false',
    /expired, though|not in the record|answered after/,
  ],
  [
    'a query does not wait for the trades that are only broadcast',
    'post-trade/src/record-server.ts',
    'isDesk(log) || closed.includes(log)',
    'true',
    /not in the record/,
  ],
] as const;

/** All of them take minutes, and are for `npm run soak`. */
const SAMPLE = /repeated batch|a live frame that has overtaken/;
const chosen = FAULTS.filter(([fault]) => process.env.PLANT === 'all' || SAMPLE.test(fault));

test.each(FAULTS)('the source still has the line by which %s', (_, file, line) => {
  const path = ['packages', 'services'].map((top) => join(ROOT, top, file)).find(existsSync);
  expect(readFileSync(path, 'utf8')).toContain(line);
});

test.each(chosen)('the simulator notices when %s', async (_, file, line, broken, symptom) => {
  let planted = false;
  const plant = {
    name: 'plant',
    setup(build) {
      build.onLoad({ filter: new RegExp(`${file}$`) }, ({ path }) => {
        const source = readFileSync(path, 'utf8');
        planted = source.includes(line);
        return { contents: source.replace(line, broken), loader: 'ts' };
      });
    },
  };
  await bundle('test', { planted: 'test/simulation/main.ts' }, { plugins: [plant] });
  expect(planted, `${file} no longer has the line to break`).toBe(true);

  const cli = join(ROOT, 'test', 'dist', 'planted.js');
  const { code, stderr } = await runCli(['--seeds', '300'], { cli });
  expect(code).toBe(1);
  expect(stderr).toMatch(symptom);
});
