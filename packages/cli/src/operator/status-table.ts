import type { LogStatus, VenueStatus } from '@parkett/protocol';
import { table, type Cell } from '../output/table.js';

function logRow(name: string, instruments: number | null, log: LogStatus): Cell[] {
  const leader =
    log.leader !== null && log.pin === log.leader ? `${log.leader} (pinned)` : log.leader;
  const { standbys, sequence, load, lag, standbyLag } = log;
  return [name, leader, standbys.join(', ') || null, instruments, sequence, load, lag, standbyLag];
}

export function describeStatus(status: VenueStatus): string {
  const { processes, partitions, control, desks, settled, endpoints } = status;
  const logs = [
    ...partitions.map((log) => ({ name: String(log.id), instruments: log.instruments, log })),
    { name: 'control', instruments: null, log: control },
    ...desks.map((log) => ({ name: log.id, instruments: null, log })),
  ];
  return [
    `Parkett at ${endpoints.gateways.join(', ') || endpoints.http}` +
      (settled ? '' : ' (partitions are moving, or lack a leader or standby)'),
    '',
    ...table(
      ['PROCESS', 'ROLE', 'PID', 'METRICS'],
      processes.map(({ id, role, pid, metrics, drained }) => [
        drained ? `${id} (drained)` : id,
        role,
        String(pid),
        metrics,
      ]),
    ),
    '',
    ...table(
      ['PARTITION', 'LEADER', 'STANDBY', 'INSTRUMENTS', 'SEQUENCE', 'LOAD/S', 'LAG', 'STANDBY LAG'],
      logs.map(({ name, instruments, log }) => logRow(name, instruments, log)),
    ),
    ...logs.flatMap(({ name, log }) => log.problems.map((problem) => `log ${name}: ${problem}`)),
  ].join('\n');
}
