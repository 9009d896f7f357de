import { randomInt } from 'node:crypto';
import { cpSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect, parseArgs } from 'node:util';
import { FAULTS as HOST_FAULTS } from '../hosts/faults.js';
import { playOnHosts } from '../hosts/play.js';
import { audit, Chance, cleanUp, hasOpenssl } from '../support/index.js';
import { FAULTS, type Fault } from './faults.js';
import { setStage, type Stage } from './stage.js';
import { rollingUpgrade } from './upgrade.js';

const ALL: Record<string, Fault> = { ...FAULTS, upgrade: rollingUpgrade };

const USAGE = `usage: npm run chaos -- [--rounds N] [--seed S] [--faults NAME,NAME] [--broker three|embedded] [--hosts]
faults: ${Object.keys(ALL).join(', ')}
with --hosts: ${Object.keys(HOST_FAULTS).join(', ')}`;

function readOptions() {
  const text = { type: 'string' } as const;
  const { values } = parseArgs({
    options: { rounds: text, seed: text, faults: text, broker: text, hosts: { type: 'boolean' } },
  });
  const { hosts } = values;
  const offered = hosts ? HOST_FAULTS : ALL;
  const faults = values.faults?.split(',') ?? Object.keys(offered);
  const rounds = Number(values.rounds ?? faults.length);
  const { broker, seed = String(randomInt(1e6)) } = values;
  const known = faults.every((name) => Object.hasOwn(offered, name));
  if (
    !known ||
    !Number.isInteger(rounds) ||
    rounds < 1 ||
    !/^(three|embedded|)$/.test(broker ?? '')
  ) {
    throw new Error('an option has a value that it does not take');
  }
  if (broker !== 'embedded' && !hasOpenssl()) {
    throw new Error('the three-node broker needs openssl; install it, or pass --broker embedded');
  }
  return { faults, rounds, seed, broker, hosts };
}

async function playRound(stage: Stage, fault: Fault): Promise<string> {
  const { venue, crowd, desks, chance } = stage;
  const processes = (await venue.settled()).processes.length;
  crowd.resume();
  desks.resume();
  await crowd.trades(20 + chance.below(100));
  const what = await fault(stage);
  await venue.settled((status) => status.processes.length === processes);
  await crowd.trades();
  await desks.works();
  await Promise.all([crowd.rest(), desks.rest(crowd.reference)]);
  const { orders, trades } = await audit(venue, crowd);
  const commands = await desks.audit(crowd.reference);
  return `${what}; ${orders} orders, ${commands} desk commands and ${trades} trades on this venue agree`;
}

function keepLogs({ venue }: Stage): string {
  const folder = mkdtempSync(join(tmpdir(), 'parkett-chaos-'));
  cpSync(join(venue.data, 'logs'), folder, { recursive: true });
  return `${venue.supervisor.stderr}The services' logs are in ${folder}`;
}

/** Each venue meets every fault once, so each fault meets the traces of others. */
async function main({
  faults,
  rounds,
  seed,
  broker,
}: ReturnType<typeof readOptions>): Promise<void> {
  console.log(`seed ${seed}`);
  let [round, failed] = [0, 0];
  for (let venues = 0; round < rounds; venues++) {
    const chance = new Chance(`${seed}:${venues}`);
    const threeNodes = broker ? broker === 'three' : venues % 2 === 0;
    // There is no way back from an upgrade, so it comes last.
    const order = chance.shuffled(faults).sort((a, b) => +(a === 'upgrade') - +(b === 'upgrade'));
    const stage = await setStage(chance, threeNodes);
    console.log(`a new venue on ${threeNodes ? 'three brokers with TLS' : 'the embedded broker'}`);
    for (const name of order.slice(0, rounds - round)) {
      round++;
      try {
        console.log(`round ${round} ok: ${name}: ${await playRound(stage, ALL[name]!)}`);
      } catch (error) {
        failed++;
        console.log(`round ${round} FAILED: ${name}: ${inspect(error)}\n${keepLogs(stage)}`);
        break;
      }
    }
    await cleanUp();
  }
  console.log(`${round - failed} passed, ${failed} failed`);
  process.exitCode = failed === 0 ? 0 : 1;
}

let options;
try {
  options = readOptions();
} catch (error) {
  console.error(`${(error as Error).message}\n${USAGE}`);
  process.exit(2);
}
if (options.hosts)
  process.exit(await playOnHosts(options.faults, options.rounds, options.seed).finally(cleanUp));
await main(options).finally(cleanUp);
