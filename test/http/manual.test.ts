import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMANDS } from '@parkett/schema';
import { afterAll, beforeAll, expect, test } from 'vitest';

import { cleanUp, exampleOf, Process, ROOT, Venue } from '../support/hosts.js';
import { caller } from './support.js';

const page = readFileSync(join(ROOT, 'docs/http.md'), 'utf8');

let venue: Venue;

beforeAll(async () => {
  venue = await Venue.startVirtual(['--partitions', '2']);
});
afterAll(cleanUp);

test('the curl examples give the answers that the page shows', async () => {
  const blocks = [...page.matchAll(/```sh\n(.*?)```/gs)].map(([, block]) => block).join('');
  const shown = [...blocks.matchAll(/^# (.*)$/gm)].map(([, answer]) => JSON.parse(answer));
  const script = blocks
    .replace('http://127.0.0.1:7400', venue.url)
    .replace('.parkett/', `${venue.data}/`)
    .replace(/^# .*$/gm, 'echo');

  const env = { no_proxy: '127.0.0.1' };
  const { code, stdout, stderr } = await new Process('sh', ['-ec', script], { env }).ended;

  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(shown.length).toBe(blocks.match(/^curl /gm)!.length);
  const answers = stdout.trim().split('\n');
  expect(answers.map((line) => JSON.parse(line))).toMatchObject(shown);
});

test('each command, made from the OpenAPI document alone, gets an answer from the venue', async () => {
  const { paths } = await (await venue.request('/v1/openapi.json')).json();
  const operator = caller(venue.url, venue.token);
  await venue.must({ op: 'instrument', id: '1', tick: '1', referencePrice: '1' });
  await venue.must({ op: 'member', id: '1' });
  // A reset would take the example's member away.
  for (const op of [...Object.keys(COMMANDS).filter((op) => op !== 'reset'), 'reset']) {
    const { schema } = paths[`/v1/commands/${op}`].post.requestBody.content['application/json'];
    const tick = op === 'instrument' ? '1' : undefined;
    const instruments = op === 'import' ? [{ op: 'instrument', id: '1', tick: '1' }] : undefined;
    const body = { ...exampleOf(schema), member: '1', tick, ...(instruments && { instruments }) };
    if (op === 'delist') body.id = '2';
    if (op === 'instrument-change') body.name = 'New';
    const answer = await operator('POST', `/commands/${op}`, body, op);
    expect(answer, op).toHaveProperty('event');
    expect([200, 202, 403, 404, 422], `${op}: ${answer.message}`).toContain(answer.code);
  }
});
