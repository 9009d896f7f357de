import type { LogStatus, ProcessStatus, Traffic, VenueStatus } from '@parkett/schema';
import { table, type Cell } from './table.js';

export type Paint = (style: 'bold' | 'dim' | 'green' | 'yellow' | 'red', text: string) => string;

type NamedLog = LogStatus & { name: string; instruments: number | null };

const SHOWN_PRODUCTS = 10;
/** In the order of an order's way. */
const ROLES = ['gateway', 'nats', 'matcher', 'risk', 'tes', 'enlight', 'market-data', 'post-trade'];

function logsOf({ partitions, control, desks }: VenueStatus): NamedLog[] {
  return [
    ...partitions.map((log) => ({ ...log, name: String(log.id) })),
    { ...control, name: 'control', instruments: null },
    ...desks.map((log) => ({ ...log, name: log.id, instruments: null })),
  ];
}

/** What an operator must know before the tables, the worst first. */
function verdict(status: VenueStatus, paint: Paint): string[] {
  const logs = logsOf(status);
  const isDown = ({ leader }: NamedLog): boolean => leader === null;
  const isClosed = (log: NamedLog): boolean =>
    isDown(log) && log.problems.some((problem) => problem.includes('damaged: '));
  const listing = (label: string, applies: (log: NamedLog) => boolean): string[] => {
    const names = logs.filter(applies).map(({ name }) => name);
    return names.length > 0 ? [`${label}: ${names.join(', ')}`] : [];
  };
  const isTold = (message: string): boolean =>
    logs.some(({ problems }) => problems.some((one) => one.endsWith(message)));
  const faults = [
    // A gateway of the first release sends no such list.
    ...(status.damaged ?? []).map(({ message }) => message).filter((message) => !isTold(message)),
    ...logs.flatMap(({ name, problems }) => problems.map((problem) => `log ${name}: ${problem}`)),
    ...listing('Closed', isClosed),
    ...listing('No leader, so commands wait', (log) => isDown(log) && !isClosed(log)),
  ];
  const risks = [
    ...listing('No standby', (log) => !isDown(log) && log.standbys.length === 0),
    ...(status.moving
      ? [`${status.moving.product} is moving to partition ${status.moving.to}`]
      : []),
    ...(status.settled ? [] : ['Partitions are moving']),
  ];
  const lines = [
    ...faults.map((line) => paint('red', line)),
    ...risks.map((line) => paint('yellow', line)),
  ];
  return lines.length > 0 ? lines : [paint('green', 'Every log has a leader and a standby')];
}

function describeTraffic(traffic: Traffic): string {
  const rate = (perSecond: number): string =>
    perSecond.toLocaleString('en-US', { maximumFractionDigits: perSecond < 10 ? 1 : 0 });
  const time = (seconds: number): string =>
    `${(seconds * 1000).toLocaleString('en-US', { maximumSignificantDigits: 2 })} ms`;
  const { p50, p99 } = traffic.latency;
  return (
    `${rate(traffic.commandsPerSecond)} commands/s, ${rate(traffic.tradesPerSecond)} trades/s, ` +
    `${rate(traffic.rejectionsPerSecond)} rejections/s` +
    (p50 === null || p99 === null ? '' : `; p50 ${time(p50)}, p99 ${time(p99)}`)
  );
}

function logRow(log: NamedLog): Cell[] {
  const { name, leader, pin, standbys, instruments, sequence, load, lag, standbyLag } = log;
  const shown = leader !== null && pin === leader ? `${leader} (pinned)` : leader;
  return [name, shown, standbys.join(', ') || null, instruments, sequence, load, lag, standbyLag];
}

function inOrder(processes: ProcessStatus[]): ProcessStatus[] {
  return processes.toSorted(
    (a, b) =>
      ROLES.indexOf(a.role) - ROLES.indexOf(b.role) ||
      a.id.localeCompare(b.id, 'en', { numeric: true }),
  );
}

export function describeStatus(status: VenueStatus, paint: Paint, traffic?: Traffic): string {
  const { http, gateways, fix, eti, feeds, marketData } = status.endpoints;
  const titled = (head: string[], rows: Cell[][]): string[] =>
    table(head, rows).map((line, index) => (index === 0 ? paint('bold', line) : line));
  const busiest = (status.products ?? [])
    .slice(0, SHOWN_PRODUCTS)
    .map(({ product, partition, load }) => [product, partition, Math.round(load)]);
  const fact = (label: string, text: string): string => paint('dim', label.padEnd(13)) + text;
  return [
    paint('bold', `Parkett at ${gateways.join(', ') || http}`),
    ...verdict(status, paint),
    '',
    fact('FIX', fix ?? '-'),
    fact('ETI', eti ?? '-'),
    fact('Market data', feeds.join(', ') || (marketData ?? '-')),
    ...(traffic ? [fact(`Last ${traffic.windowSeconds} s`, describeTraffic(traffic))] : []),
    '',
    ...titled(
      ['PARTITION', 'LEADER', 'STANDBY', 'INSTRUMENTS', 'SEQUENCE', 'LOAD/S', 'LAG', 'STANDBY LAG'],
      logsOf(status).map(logRow),
    ),
    '',
    ...(busiest.length > 0 ? [...titled(['PRODUCT', 'PARTITION', 'LOAD/S'], busiest), ''] : []),
    ...titled(
      ['PROCESS', 'ROLE', 'PID', 'METRICS'],
      inOrder(status.processes).map(({ id, role, pid, metrics, drained }) => [
        drained ? `${id} (drained)` : id,
        role,
        String(pid),
        metrics,
      ]),
    ),
  ].join('\n');
}
