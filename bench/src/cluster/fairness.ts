import { setTimeout as sleep } from 'node:timers/promises';
import { Venue } from '@parkett/test/support';
import { programOf, startChild, type Child } from '../child.js';
import { figure } from '../spread.js';
import { atFixedRate, type Target } from './drive.js';
import { latencyOf } from './latency.js';
import type { Offender } from './offender-main.js';
import { memberOf, PARTITIONS } from './parkett-target.js';
import { ACCOMPLICE, CROWDED, OFFENCES, type Offence } from './worst-commands.js';

const RESTING_ORDERS = 50_000;
const OTHER_RATE = 500;
const OFFENCE_MS = 3000;
const TIMES_QUIET = 5;
const LEAST_BOUND_MS = 100;
const KILL_SWITCH_BOUND_MS = 250;

interface Outcome extends Offence {
  /** Of the other member. */
  p99Ms: number;
  killSwitchMs: number;
  answers: Record<string, number>;
}

export interface Fairness {
  quietP99Ms: number;
  outcomes: Outcome[];
}

async function p99Of(other: Target): Promise<number> {
  const latencies: number[] = [];
  await atFixedRate(other, OTHER_RATE, sleep(OFFENCE_MS), (ms) => latencies.push(ms));
  return latencyOf(latencies).p99Ms;
}

/** Each offence has a new member, which starts with its whole share. */
async function measureOffence(
  venue: Venue,
  other: Target,
  offender: Child<Offender>,
  offence: Offence,
): Promise<Outcome> {
  const member = `OFFENDER${OFFENCES.indexOf(offence)}`;
  const token = await venue.addMember(member);
  await venue.must({ op: 'member', id: member, users: [{ id: 'spare', role: 'trader' }] });
  for (const approver of [member, ACCOMPLICE])
    await venue.must({ op: 'tes-rule', member: approver, id: member, enteredBy: member });
  await offender.call('prepare', member, token, RESTING_ORDERS);
  await venue.settled(({ partitions }) => partitions.every(({ standbyLag }) => !standbyLag));

  await offender.call('start', offence);
  const p99Ms = await p99Of(other);
  const startMs = performance.now();
  await venue.must({ op: 'stop', member });
  const killSwitchMs = performance.now() - startMs;
  return { ...offence, p99Ms, killSwitchMs, answers: await offender.call('finish') };
}

export async function measureFairness(): Promise<Fairness> {
  const venue = await Venue.start(['--desks', '2', '--market-data', '1']);
  const other = await memberOf(venue, PARTITIONS);
  await venue.addMember(ACCOMPLICE);
  const listing = { op: 'instrument', tick: '0.01', referencePrice: '100' } as const;
  await venue.must({ ...listing, id: CROWDED, respondents: [ACCOMPLICE] });
  await venue.must({ ...listing, id: 'OWN' });
  const offender = await startChild<Offender>(programOf('offender'), venue.urls);
  await p99Of(other);
  const quietP99Ms = await p99Of(other);
  const only = process.env.OFFENCES?.split(',');
  const outcomes: Outcome[] = [];
  for (const offence of OFFENCES.filter(({ op }) => only?.includes(op) ?? true)) {
    outcomes.push(await measureOffence(venue, other, offender, offence));
  }
  return { quietP99Ms, outcomes };
}

export function describeFairness({ quietP99Ms, outcomes }: Fairness): string[] {
  const boundMs = Math.max(TIMES_QUIET * quietP99Ms, LEAST_BOUND_MS);
  const cell = (ms: number, mostMs: number): string =>
    `${figure(ms).padStart(5)}${ms > mostMs ? ' missed' : '       '}`;
  return [
    `One member with ${figure(RESTING_ORDERS)} resting orders floods the venue with each command.`,
    `Another's p99 in ms (${figure(quietP99Ms, 1)} when quiet, at most ${figure(boundMs)}), the kill switch in ms (at most ${KILL_SWITCH_BOUND_MS}), and the answers`,
    ...outcomes.map(({ op, variant, p99Ms, killSwitchMs, answers }) => {
      const counts = Object.entries(answers).map(([name, count]) => `${figure(count)} ${name}`);
      const figures = cell(p99Ms, boundMs) + cell(killSwitchMs, KILL_SWITCH_BOUND_MS);
      return `  ${op.padEnd(18)}${figures} ${counts.join(', ')}${variant && ` (${variant})`}`;
    }),
  ];
}
