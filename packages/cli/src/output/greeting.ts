import { relative, resolve } from 'node:path';
import { counted } from '@parkett/files/errors';
import type { Started } from '@parkett/launcher/supervisor';

function shellWord(text: string): string {
  return /^[\w./:@-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** How to call this program again from where it was started. */
function programName(): string {
  const script = process.argv[1] ?? '';
  if (script.endsWith('.js')) {
    const near = relative('.', script);
    return `node ${shellWord(near.startsWith('..') ? script : near)}`;
  }
  return script.includes('node_modules') ? 'npx parkett' : 'parkett';
}

function suggestions({ demo: [instrument], matchers }: Started): [string, string][] {
  const status: [string, string] = ['status', 'the processes and partitions'];
  if (instrument === undefined) {
    return [status, ['member add ACME', 'a member, and its token']];
  }
  return [
    [`book ${instrument} --watch`, 'a live order book'],
    ['trades', 'the trade record'],
    status,
    [`scale ${matchers + 1}`, 'one more matcher, while trading goes on'],
  ];
}

export function greeting(started: Started): string {
  const { urls, data, matchers, partitions, demo, links } = started;
  const dataFlag = data === resolve('.parkett') ? '' : ` --data ${shellWord(data)}`;
  const next = suggestions(started);
  const width = Math.max(...next.map(([command]) => command.length + dataFlag.length));
  return [
    `Parkett is open at ${urls.join(', ')}`,
    `${counted(partitions, 'partition')} on ${counted(matchers, 'matcher')}. ` +
      `The operator's token and the logs are in ${data}`,
    ...(demo.length > 0 ? [`Simulated members are trading ${demo.join(', ')}.`] : []),
    ...(links
      ? [
          '',
          'Trade in the console:',
          `  ${links.member}`,
          "With the operator's view too:",
          `  ${links.operator}`,
        ]
      : []),
    '',
    'Try in another terminal:',
    ...next.map(
      ([command, gives]) => `  ${programName()} ${(command + dataFlag).padEnd(width)}  # ${gives}`,
    ),
    '',
    'Ctrl-C stops the venue.',
  ].join('\n');
}
