import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ClusterStage, LocalStage, play, scenarioInFile } from '@parkett/testing';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { connect } from '../../dist/sdk.js';
import { cleanUp, ROOT, runCli } from '../support/index.js';
import { testVenue } from '../support/test-venue.js';

// The whole venue, with its gateway, logs and desks, must do what the machines alone do.

const FOLDER = join(ROOT, 'test', 'scenarios');
let venue;

beforeAll(async () => void (venue = await testVenue()));
afterAll(cleanUp);

async function tradesAndFailures(name, stage) {
  const [trades, failures] = [[], []];
  await play(await scenarioInFile(join(FOLDER, name)), stage, {
    event: (event) => event.event === 'trade' && trades.push(JSON.parse(JSON.stringify(event))),
    failure: (failure) => failures.push(failure),
  });
  return { trades, failures };
}

test.each(readdirSync(FOLDER).filter((name) => name.endsWith('.jsonl')))('%s', async (name) => {
  await venue.reset();
  const client = await connect({ url: venue.url, token: venue.token });
  const played = await tradesAndFailures(name, new ClusterStage(client, false, true)).finally(() =>
    client.close(),
  );
  expect(played.failures).toEqual([]);
  expect(played.trades).toEqual((await tradesAndFailures(name, new LocalStage())).trades);
});

test('`parkett send` moves the clock of a test venue', async () => {
  await venue.reset();
  const sent = await runCli([
    'send',
    join(FOLDER, 'interruptions.jsonl'),
    '--url',
    venue.url,
    '--token',
    venue.token,
  ]);
  expect(sent).toMatchObject({ code: 0, stderr: '' });
});
