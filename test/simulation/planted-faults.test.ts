import { readFileSync } from 'node:fs';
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
    'frames are appended without a condition',
    'log/src/publisher.ts',
    'frame, number - 1)',
    'frame)',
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
    'venue/src/partition/partition-machine.ts',
    'this.parties.delete(epoch);',
    '',
    /after its fate was told|after it was given up/,
  ],
  [
    'pages of the trade record are appended without a condition',
    'venue/src/store/trade-recorder.ts',
    'page, this.pages)',
    'page)',
    /trades missing or doubled/,
  ],
  [
    'a resumed session gets an output again from its start',
    'gateway/src/session/session.ts',
    'delivery.count > seen',
    'true',
    /missing or doubled|after its fate was told/,
  ],
  [
    'pages of the feed are appended without a condition',
    'log/src/public/writer.ts',
    'data, this.page)',
    'data)',
    /the feed has output missing or doubled|a process failed/,
  ],
  [
    'a snapshot is stored before the public output that it covers',
    'log/src/snapshots.ts',
    'publicPosition > 0',
    'false',
    /the feed has output missing or doubled|a process failed/,
  ],
] as const;

test.each(FAULTS)('the simulator notices when %s', async (_, file, line, broken, symptom) => {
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
