import { cleanUp, Venue } from '@parkett/test/support';
import { figure } from '../spread.js';
import { usageOf } from '../usage.js';
import { saturate, saturateFor } from './drive.js';
import { caughtUp, memberOf, WHOLE_VENUE } from './parkett-target.js';

const LAYOUTS = [
  { matchers: 1, instruments: 8 },
  { matchers: 2, instruments: 8 },
  { matchers: 4, instruments: 8 },
  { matchers: 2, instruments: 100_000 },
];
const ROLES = ['client', 'gateway', 'nats', 'matcher', 'market-data', 'post-trade', 'desks'];

export interface CpuUse {
  matchers: number;
  instruments: number;
  perSecond: number;
  /** For a command, by role. The processes of a role are added up, standbys too. */
  microseconds: Record<string, number>;
}

async function measureLayout(layout: (typeof LAYOUTS)[number], commands: number): Promise<CpuUse> {
  const venue = await Venue.start([...WHOLE_VENUE, '--matchers', String(layout.matchers)]);
  const target = await memberOf(venue, layout.instruments);
  await saturateFor(target, 5000);
  await caughtUp(venue, target);
  const processes = [{ role: 'client', pid: process.pid }, ...(await venue.status()).processes];
  const before = processes.map(({ pid }) => usageOf(pid).cpuSeconds);
  let sent = 0;
  const perSecond = await saturate(target, () =>
    sent++ < commands ? target.workload.next() : undefined,
  );
  await caughtUp(venue, target);
  const microseconds = Object.fromEntries(ROLES.map((role) => [role, 0]));
  processes.forEach(({ role, pid }, at) => {
    const seconds = usageOf(pid).cpuSeconds - before[at]!;
    microseconds[ROLES.includes(role) ? role : 'desks']! += (seconds * 1e6) / commands;
  });
  return { ...layout, perSecond, microseconds };
}

/** Where the CPU time goes at saturation. */
export async function measureCpu({ quick }: { quick: boolean }): Promise<CpuUse[]> {
  const uses: CpuUse[] = [];
  for (const layout of quick ? LAYOUTS.slice(1, 2) : LAYOUTS) {
    uses.push(await measureLayout(layout, quick ? 500_000 : 1_500_000).finally(cleanUp));
  }
  return uses;
}

export function describeCpu(uses: CpuUse[]): string[] {
  const row = (cells: string[]): string => cells.map((cell) => cell.padStart(12)).join('');
  return [
    'CPU time for a command at saturation, in microseconds',
    row(['matchers', 'instruments', 'commands/s', ...ROLES]),
    ...uses.map(({ matchers, instruments, perSecond, microseconds }) =>
      row([
        ...[matchers, instruments, perSecond].map((count) => figure(count)),
        ...ROLES.map((role) => figure(microseconds[role]!, 2)),
      ]),
    ),
  ];
}
