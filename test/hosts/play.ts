import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { Chance } from '../support/chance.js';
import { cleanUp, ROOT } from '../support/index.js';
import { HAS_XML } from '../t7/model.js';
import { Cluster } from './cluster.js';
import { FAULTS, meanwhile } from './faults.js';
import { addressOf, HOSTS, Network, whyNoNetwork } from './network.js';
import { Stage } from './stage.js';
import { fileURLToPath } from 'node:url';

/** Set for the process that runs among the members. */
const FOLDER = 'CHAOS_FOLDER';
const NETWORK = 'CHAOS_NETWORK';
const ROUNDS_PER_VENUE = 16;

/** Makes the hosts and their keys, and runs this program again in the members' namespace. */
function enterNetwork(): number {
  const problem = whyNoNetwork();
  if (problem) {
    console.log(`The faults between hosts were NOT run, for ${problem}`);
    return 0;
  }
  const network = new Network(`parkett-${process.pid}`);
  const folder = mkdtempSync(join(tmpdir(), 'parkett-hosts-'));
  // Ctrl-C reaches the inner process too, and the namespaces must go after it.
  process.on('SIGINT', () => {});
  try {
    network.create();
    spawnSync('sh', [
      join(ROOT, 'infra/nats/make-cluster.sh'),
      join(folder, 'keys'),
      ...HOSTS.map(addressOf),
    ]);
    const env = {
      ...process.env,
      [FOLDER]: folder,
      [NETWORK]: network.name,
      NODE_EXTRA_CA_CERTS: join(folder, 'keys/ca.pem'),
    };
    const again = [process.execPath, fileURLToPath(import.meta.url), ...process.argv.slice(2)];
    const { status } = spawnSync('ip', [...network.on(), ...again], {
      env,
      stdio: 'inherit',
    });
    rmSync(status === 0 ? folder : join(folder, 'keys'), { recursive: true, force: true });
    return status ?? 1;
  } finally {
    network.remove();
  }
}

async function playRound(stage: Stage, name: string): Promise<string> {
  stage.resume();
  await stage.trades();
  // A move or a backup would add its own pause to those that are measured.
  const work = name === 'restart-all' ? 'nothing else' : meanwhile(stage);
  const [what, besides] = await Promise.all([FAULTS[name](stage), work]);
  await stage.cluster.whole();
  await stage.trades();
  return `${what}, during ${besides}; ${await stage.judge()}`;
}

/** Gives the exit code. */
export async function playOnHosts(faults: string[], rounds: number, seed: string): Promise<number> {
  const folder = process.env[FOLDER];
  if (folder === undefined) return enterNetwork();
  console.log(`seed ${seed}${HAS_XML ? '' : '; with no ETI member, since PARKETT_T7 is not set'}`);
  const network = new Network(process.env[NETWORK]!);
  const order: string[] = [];
  let [round, failed] = [0, 0];
  for (let venue = 0; round < rounds; venue++) {
    const chance = new Chance(`${seed}:${venue}`);
    const logs = join(folder, `logs-${venue}`);
    mkdirSync(logs);
    const stage = await Stage.set(await Cluster.start(network, join(folder, 'keys'), logs), chance);
    for (const last = Math.min(round + ROUNDS_PER_VENUE, rounds); round < last;) {
      if (order.length === 0) order.push(...chance.shuffled(faults));
      const [name, startMs] = [order.shift()!, Date.now()];
      try {
        const outcome = await playRound(stage, name);
        console.log(
          `round ${++round} ok in ${Math.round((Date.now() - startMs) / 1000)} s: ${name}: ${outcome}`,
        );
      } catch (error) {
        failed++;
        console.log(`round ${++round} FAILED: ${name}: ${inspect(error)}\nThe logs are in ${logs}`);
        break;
      }
    }
    await cleanUp();
  }
  console.log(`${round - failed} passed, ${failed} failed`);
  return Number(failed > 0);
}
