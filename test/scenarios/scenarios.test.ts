import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { LocalStage, play, scenarioInText, type PlayedEvent } from '@parkett/cli';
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
    const { failures, tally } = await playText(name, text);
    expect(failures.join('\n\n')).toBe('');
    expect(tally.expects).toBeGreaterThan(0);
  });

  test('gives the same events with a restart after every line', async () => {
    const plain = await playText(name, text);
    const restarted = await playText(name, text.replaceAll('\n', '\n{"op":"restart"}\n'));
    expect(restarted.failures).toEqual([]);
    expect(restarted.events.map((event) => ({ ...event, line: (event.line + 1) / 2 }))).toEqual(
      plain.events,
    );
  });
});
