import { cleanUp } from '@parkett/test/support';
import { figure } from '../spread.js';
import { watchCpu } from '../usage.js';
import { startParkett } from './entrant.js';

const LAYOUTS = [
  { matchers: 1, instruments: 8 },
  { matchers: 2, instruments: 8 },
  { matchers: 4, instruments: 8 },
  { matchers: 2, instruments: 100_000 },
];
const ROLES = ['client', 'gateway', 'nats', 'matcher', 'market-data', 'post-trade', 'others'];

export interface CpuUse {
  matchers: number;
  instruments: number;
  perSecond: number;
  /** For a command, by role. The processes of a role are added up, standbys too. */
  microseconds: Record<string, number>;
}

async function measureLayout(
  layout: (typeof LAYOUTS)[number],
  durationMs: number,
): Promise<CpuUse> {
  const args = ['--matchers', String(layout.matchers)];
  const { load, processes, caughtUp } = await startParkett(layout.instruments, { args });
  await load.call('saturate', 5000);
  await caughtUp();
  const used = watchCpu(processes);
  const { commands, perSecond } = await load.call('saturate', durationMs);
  await caughtUp();
  const microseconds = Object.fromEntries(ROLES.map((role) => [role, 0]));
  for (const [role, seconds] of Object.entries(used())) {
    microseconds[ROLES.includes(role) ? role : 'others']! += (seconds * 1e6) / commands;
  }
  return { ...layout, perSecond, microseconds };
}

/** Where the CPU time goes at saturation. */
export async function measureCpu({ quick }: { quick: boolean }): Promise<CpuUse[]> {
  const uses: CpuUse[] = [];
  for (const layout of quick ? LAYOUTS.slice(1, 2) : LAYOUTS) {
    uses.push(await measureLayout(layout, quick ? 5000 : 15_000).finally(cleanUp));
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
