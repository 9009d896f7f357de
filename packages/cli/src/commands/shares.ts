import { SHARE_NAMES, type ShareName } from '@parkett/schema';
import { Option, type Command } from 'commander';
import { withConnectionOptions } from '../gateway/connection.js';
import type { VenueOptions } from '../gateway/session.js';
import { wholeNumber } from '../options/whole-number.js';
import { table } from '../output/table.js';

const MEANINGS: Record<ShareName, string> = {
  openOrders: 'open orders and sides of quotes in each partition',
  refills: "icebergs' refills to come on each side of an instrument",
  sessions: 'sessions of all its users',
  queued: 'unanswered commands at each desk, and unanswered queries',
  bufferedMb: 'MiB of reports that wait for its connections to a gateway',
  work: 'events a second at each gateway',
};

type Options = VenueOptions & Partial<Record<ShareName, number | 'default'>>;

const flagOf = (name: string): string =>
  `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

async function showOrSet(id: string | undefined, options: Options): Promise<void> {
  const { withSession } = await import('../gateway/session.js');
  const { Pipeline } = await import('@parkett/sender/pipeline');
  const given = SHARE_NAMES.filter((name) => options[name] !== undefined);
  const figures = Object.fromEntries(
    given.map((name) => [name, options[name] === 'default' ? null : options[name]]),
  );
  const op = given.length > 0 ? 'set-shares' : 'shares';
  const answer = await withSession(options, 'none', (client) =>
    new Pipeline(client).demand({ op, ...(id && { id }), ...figures }),
  );
  if (answer.event !== 'shares') return;
  const { requestId: _requestId, ...shares } = answer;
  const rows = SHARE_NAMES.map((name) => [
    flagOf(name),
    shares[name] ?? 'by --throttle',
    MEANINGS[name],
  ]);
  console.log(
    options.json ? JSON.stringify(shares) : table(['SHARE', 'AT MOST', 'OF'], rows).join('\n'),
  );
}

export function register(program: Command): void {
  const command = withConnectionOptions(program.command('shares'))
    .description('show or set how much one member may use')
    .argument('[member]', 'without one, the shares of all members that have none of their own')
    .option('--json', 'print one line of JSON');
  const readFigure = wholeNumber(1, 1_000_000_000);
  for (const name of SHARE_NAMES) {
    const option = new Option(`${flagOf(name)} <n>`, MEANINGS[name]);
    command.addOption(option.argParser((text) => (text === 'default' ? text : readFigure(text))));
  }
  command
    .addHelpText(
      'after',
      `
A figure holds at once. "default" takes one back.

Examples:
  $ parkett shares
  $ parkett shares ALPHA --open-orders 500000 --work default`,
    )
    .action(showOrSet);
}
