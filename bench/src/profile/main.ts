import { join } from 'node:path';
import { cleanUp, ROOT } from '@parkett/test/support';
import { Command } from 'commander';
import { startParkett, type Entrant } from '../cluster/entrant.js';
import { describeLatency, latencyOf } from '../cluster/latency.js';
import { warmUp } from '../cluster/turns.js';
import { INSTRUMENTS } from '../cluster/workload.js';
import { startLane } from '../engine/race.js';
import type { ContenderName, Workload } from '../engine/workloads.js';
import { figure } from '../spread.js';
import { watchCpu, type RoleProcess } from '../usage.js';
import { startYardstick } from '../yardstick/index.js';
import { hottestFunctions, saveProfiles, type RoleProfile } from './report.js';
import { Sampler } from './sampler.js';

/** A role with less of all the CPU time gets no list of functions. */
const LEAST_SHARE = 0.03;

interface VenueOptions {
  instruments: number;
  seconds: number;
  warmUp: number;
  rate?: number;
  single?: true;
  yardstick?: true;
  eti?: true;
}

const program = new Command('npm run profile --')
  .description('Prints the CPU time for a command by role, and where each role spends it.')
  .option('--top <n>', 'functions to list for a role; 0 leaves the profiler off', Number, 12)
  .option('--out <folder>', 'for the .cpuprofile files', join(ROOT, 'bench', 'dist', 'profiles'))
  .configureHelp({ showGlobalOptions: true });
const sampler = new Sampler();

/** The task gives the number of its commands. */
async function profile(
  processes: readonly RoleProcess[],
  task: () => Promise<number>,
): Promise<void> {
  const { top, out } = program.opts<{ top: number; out: string }>();
  const sampled = processes.filter(({ role }) => top > 0 && role !== 'nats');
  let microseconds: [role: string, cost: number][] = [];
  const taken = await sampler.during(
    sampled.map(({ pid }) => pid),
    async () => {
      const used = watchCpu(processes);
      const commands = await task();
      microseconds = Object.entries(used()).map(([role, time]) => [role, (time * 1e6) / commands]);
    },
  );
  const profiles = sampled.map((one, at): RoleProfile => ({ ...one, profile: taken[at]! }));
  const total = microseconds.reduce((sum, [, cost]) => sum + cost, 0);
  console.log(`${figure(total, 3)} µs of CPU time for a command`);
  for (const [role, cost] of microseconds.sort((a, b) => b[1] - a[1])) {
    console.log(`${figure(cost, 3).padStart(9)}  ${role}`);
    const own = profiles.filter((one) => one.role === role && cost >= LEAST_SHARE * total);
    hottestFunctions(own, top).forEach((line) => console.log(`    ${line}`));
  }
  if (top > 0) {
    saveProfiles(out, profiles);
    console.log(`The profiles are in ${out}`);
  }
}

async function drive(
  { load, caughtUp }: Entrant,
  { rate, single }: VenueOptions,
  durationMs: number,
): Promise<{ commands: number; speed: string }> {
  if (rate === undefined && !single) {
    const { commands, perSecond } = await load.call('saturate', durationMs);
    await caughtUp();
    return { commands, speed: `${figure(perSecond)} commands a second` };
  }
  const latencies = await (rate === undefined
    ? load.call('oneAtATime', durationMs)
    : load.call('atRate', rate, durationMs));
  return { commands: latencies.length, speed: describeLatency(latencyOf(latencies)) };
}

program
  .command('venue')
  .description('a whole venue and a member with the SDK, saturated unless told otherwise')
  .option('--instruments <n>', 'how many', Number, INSTRUMENTS)
  .option('--seconds <n>', 'how long to measure', Number, 4)
  .option('--warm-up <seconds>', 'how long to saturate before', Number, 3)
  .option('--rate <n>', 'so many commands a second', Number)
  .option('--single', 'one command at a time')
  .option('--eti', 'the load comes by ETI, and not through the SDK')
  .option('--yardstick', 'the yardstick in place of Parkett')
  .action(async (options: VenueOptions) => {
    const entrant = await (options.yardstick
      ? startYardstick(options.instruments, sampler.env)
      : startParkett(options.instruments, { overEti: options.eti, env: sampler.env }));
    await warmUp(entrant, options.warmUp * 1000);
    await profile(entrant.processes, async () => {
      const { commands, speed } = await drive(entrant, options, options.seconds * 1000);
      console.log(speed);
      return commands;
    });
  });

program
  .command('lane')
  .description('one contender of the engine benchmark')
  .argument('<workload>', 'public, apple, deep, wide or mix')
  .argument(
    '[contender]',
    'matcher, engine, coded (with short codes), peer, or release (the mix only)',
    'matcher',
  )
  .option('--count <n>', 'messages in the workload', Number, 300_000)
  .action(async (kind: Workload['kind'], name: ContenderName, { count }: { count: number }) => {
    const lane = await startLane({ kind, count }, name, sampler.env);
    const heat = await lane.call('heat');
    if (!heat) throw new Error('PARKETT_DATA lacks the file of this workload');
    await lane.call('prepare');
    await profile([{ role: name, pid: lane.pid }], async () => {
      console.log(`${heat.flow}: ${figure(await lane.call('run'))} messages a second`);
      return heat.messages;
    });
  });

await program.parseAsync().finally(cleanUp);
