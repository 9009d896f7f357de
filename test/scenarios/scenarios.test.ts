import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { COMMANDS, EVENTS } from '@parkett/schema';
import { LocalStage, play, scenarioInText, type PlayedEvent } from '@parkett/testing';
import { describe, expect, test } from 'vitest';

const here = fileURLToPath(new URL('.', import.meta.url));
const docs = fileURLToPath(new URL('../../docs/', import.meta.url));

function filesIn(folder: string, ending: string) {
  return readdirSync(folder)
    .filter((name) => name.endsWith(ending))
    .map((name) => ({ name, text: readFileSync(folder + name, 'utf8') }));
}

/** Each block is padded with blank lines, so that a failure names its line in the page. */
function blocksIn({ name, text }: { name: string; text: string }) {
  return [...text.matchAll(/^```jsonl\n([^]*?)^```/gm)].map((block) => {
    const line = text.slice(0, block.index).split('\n').length;
    return { name: `docs/${name}:${line}`, text: '\n'.repeat(line) + block[1] };
  });
}

/** Each scenario is played once for all the tests that only read its events. */
const played = new Map<string, ReturnType<typeof playText>>();
function playOnce(name: string, text: string) {
  if (!played.has(name)) played.set(name, playText(name, text));
  return played.get(name)!;
}

async function playText(name: string, text: string) {
  const events: PlayedEvent[] = [];
  const failures: string[] = [];
  const tally = await play(scenarioInText(name, text), new LocalStage(), {
    event: (event) => events.push(event),
    failure: ({ line, differences }) => failures.push([`line ${line}`, ...differences].join('\n')),
  });
  return { events, failures, tally };
}

const files = filesIn(here, '.jsonl');
const blocks = filesIn(docs, '.md').flatMap(blocksIn);

test('there are scenarios, and examples in the manual', () => {
  expect(files.length).toBeGreaterThan(0);
  expect(blocks.length).toBeGreaterThan(0);
});

describe.each([...files, ...blocks])('$name', ({ name, text }) => {
  test('meets its expectations', async () => {
    const { failures, tally } = await playOnce(name, text);
    expect(failures.join('\n\n')).toBe('');
    expect(tally.expects).toBeGreaterThan(0);
  });

  test('gives only events and fields that are declared', async () => {
    for (const { line, requestId: _id, ...event } of (await playOnce(name, text)).events) {
      const sent = JSON.parse(JSON.stringify(event));
      // A field that is not declared is dropped.
      const { data, error } = EVENTS.get(event.event)!.safeParse(sent);
      expect(error?.issues ?? data, `line ${line}`).toEqual(sent);
    }
  });

  test('answers each command as its declaration says', async () => {
    const { events } = await playOnce(name, text);
    for (const [index, line] of text.split('\n').entries()) {
      const answers = line.startsWith('{') && COMMANDS[JSON.parse(line).op]?.answers;
      // A scenario shows no `done`.
      if (!answers || answers.includes('done')) continue;
      const names = events.filter((event) => event.line === index + 1).map(({ event }) => event);
      const fitting = names.filter((event) => event === 'rejected' || answers.includes(event));
      expect(fitting, line).not.toEqual([]);
    }
  });

  test('gives the same events with a restart after every line', async () => {
    const plain = await playOnce(name, text);
    const restarted = await playText(name, text.replaceAll('\n', '\n{"op":"restart"}\n'));
    expect(restarted.failures).toEqual([]);
    expect(restarted.events.map((event) => ({ ...event, line: (event.line + 1) / 2 }))).toEqual(
      plain.events,
    );
  });
});

test('the scenarios give every declared event that does not need a session', async () => {
  const all = await Promise.all(
    [...files, ...blocks].map(({ name, text }) => playOnce(name, text)),
  );
  const seen = new Set(all.flatMap(({ events }) => events.map(({ event }) => event)));
  expect([...EVENTS.keys()].filter((name) => !seen.has(name))).toEqual([
    'restated',
    'token',
    'operator-token',
    'password',
  ]);
}, 120_000);
