import type {
  CommandInput,
  ProviderPresence,
  ProviderReportEvent,
  ProviderRow,
} from '@parkett/schema';
import { Pipeline, withoutBookkeeping } from '@parkett/sender/pipeline';
import { withSession, type VenueOptions } from '../gateway/session.js';
import { checkCommand } from '../options/check.js';
import { printLines } from '../output/output.js';
import { table, type Cell } from '../output/table.js';

const HEAD = [
  'member',
  'role',
  'continuous',
  'auctions',
  'interruptions',
  'spread',
  'bid size',
  'ask size',
  'in time',
  'response ms',
  'met',
];

function describePresence(part: ProviderPresence | undefined): Cell {
  if (!part?.presence) return null;
  const share = part.presence.replace(/(\.\d\d)\d+/, '$1');
  return part.calls ? `${share} (${part.joined} of ${part.calls})` : share;
}

function cellsOf(row: ProviderRow): Cell[] {
  const { received, inTime, averageResponseMs } = row.requests;
  return [
    row.member,
    row.role,
    ...[row.continuous, row.auctions, row.interruptions].map(describePresence),
    row.averageSpread,
    row.averageBidQuantity,
    row.averageAskQuantity,
    received > 0 ? `${inTime} of ${received}` : null,
    averageResponseMs,
    row.met ? 'yes' : 'no',
  ];
}

function describeReport(report: ProviderReportEvent): string[] {
  const { instrument, day, final, conditions, stressedMs, exceptionalMs, providers } = report;
  const head = [
    `${instrument}  ${day}  ${final ? 'closed' : `so far, in ${conditions} conditions`}`,
  ];
  if (stressedMs + exceptionalMs > 0) {
    head.push(`Stressed for ${stressedMs / 1000} s, exceptional for ${exceptionalMs / 1000} s`);
  }
  return [...head, '', ...table(HEAD, providers.map(cellsOf))];
}

export async function showProviderReport(
  query: CommandInput,
  options: VenueOptions,
): Promise<void> {
  checkCommand(query);
  const answer = await withSession(options, 'none', (client) => new Pipeline(client).demand(query));
  const report = withoutBookkeeping(answer) as ProviderReportEvent;
  await printLines(options.json ? [JSON.stringify(report)] : describeReport(report));
}
