import { cpus, totalmem } from 'node:os';
import { Command, Option } from 'commander';
import { CLUSTER_PARTS, describeClusterBench, runClusterBench } from './cluster/index.js';
import { watchSteal } from './steal.js';
import { describeEngineBench, runEngineBench } from './engine/index.js';
import { describeMetricsBench, runMetricsBench } from './metrics/index.js';

interface Options {
  quick?: true;
  json?: true;
  only?: string[];
}

const options = new Command('npm run bench --')
  .description('Measures the engine beside its peer, and the cluster beside a bare pass-through.')
  .option('--quick', 'fewer repeats, and no failovers or restarts')
  .option('--json', 'print the figures as one line of JSON')
  .addOption(
    new Option('--only <part...>', 'only these').choices(['engine', 'metrics', ...CLUSTER_PARTS]),
  )
  .parse()
  .opts<Options>();

const quick = options.quick ?? false;
const say = (lines: string[]): void =>
  options.json ? console.error(lines.join('\n')) : console.log(lines.join('\n'));

const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
const machine = `${cpus().length} cores of ${cpus()[0]?.model}, ${memory}, Node ${process.version}`;
say([machine]);
const stolen = watchSteal();

const wantsEngine = options.only?.includes('engine') ?? true;
const engine = wantsEngine ? await runEngineBench({ quick }) : undefined;
if (engine) {
  say(describeEngineBench(engine));
}

const parts = options.only && CLUSTER_PARTS.filter((part) => options.only?.includes(part));
const cluster = await runClusterBench({ quick, parts });
say(describeClusterBench(cluster));
const wantsMetrics = options.only?.includes('metrics') ?? !quick;
const metrics = wantsMetrics ? await runMetricsBench({ quick }) : undefined;
if (metrics) {
  say(describeMetricsBench(metrics));
}

const stolenShare = stolen();
if (stolenShare !== undefined) {
  say([
    `The hypervisor kept ${Math.round(stolenShare * 100)}% of the CPU time for others meanwhile.`,
  ]);
}

if (options.json) {
  const { clusterVsFloor, latencyVsFloor } = cluster;
  const ratios = { engineVsPeer: engine?.engineVsPeer, clusterVsFloor, latencyVsFloor };
  console.log(JSON.stringify({ ...ratios, machine, stolenShare, engine, cluster, metrics }));
}
