import { cpus, totalmem } from 'node:os';
import { Command, Option } from 'commander';
import { CLUSTER_PARTS, describeClusterBench, runClusterBench } from './cluster/index.js';
import { describeEngineBench, runEngineBench } from './engine/index.js';
import { describeFeedBench, runFeedBench } from './feed/index.js';
import { describeMetricsBench, runMetricsBench } from './metrics/index.js';
import { watchSteal } from './steal.js';

interface Options {
  quick?: true;
  json?: true;
  only?: string[];
}

type Part = () => Promise<unknown>;

/** A part prints its figures as soon as it has them, and keeps them for the line of JSON. */
function part<Figures>(
  run: (options: { quick: boolean }) => Promise<Figures>,
  describe: (figures: Figures) => string[],
): () => Promise<Figures> {
  return async () => {
    const figures = await run({ quick });
    say(describe(figures));
    return figures;
  };
}

/** These give none of the three ratios, so `--quick` runs them only if they are named. */
const FURTHER_PARTS: Record<string, Part> = {
  feed: part(runFeedBench, describeFeedBench),
  metrics: part(runMetricsBench, describeMetricsBench),
};

const names = ['engine', ...CLUSTER_PARTS, ...Object.keys(FURTHER_PARTS)];
const {
  quick = false,
  json,
  only,
} = new Command('npm run bench --')
  .description('Measures the engine beside its peer, and the cluster beside a bare pass-through.')
  .option('--quick', 'fewer repeats, and only the engine and the speed of the cluster')
  .option('--json', 'print the figures as one line of JSON')
  .addOption(new Option('--only <part...>', 'only these').choices(names))
  .parse()
  .opts<Options>();

function say(lines: string[]): void {
  lines.forEach((line) => (json ? console.error(line) : console.log(line)));
}

const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
const machine = `${cpus().length} cores of ${cpus()[0]?.model}, ${memory}, Node ${process.version}`;
say([machine]);
const stolen = watchSteal();

const wantsEngine = only?.includes('engine') ?? true;
const engine = wantsEngine ? await part(runEngineBench, describeEngineBench)() : undefined;

const parts = only && CLUSTER_PARTS.filter((name) => only.includes(name));
const cluster = await part(() => runClusterBench({ quick, parts }), describeClusterBench)();

const further: Record<string, unknown> = {};
for (const [name, run] of Object.entries(FURTHER_PARTS)) {
  if (only?.includes(name) ?? !quick) {
    further[name] = await run();
  }
}

const stolenShare = stolen();
if (stolenShare !== undefined) {
  say([
    `The hypervisor kept ${Math.round(stolenShare * 100)}% of the CPU time for others meanwhile.`,
  ]);
}

if (json) {
  const { clusterVsFloor, latencyVsFloor } = cluster;
  const ratios = { engineVsPeer: engine?.engineVsPeer, clusterVsFloor, latencyVsFloor };
  console.log(JSON.stringify({ ...ratios, machine, stolenShare, engine, cluster, ...further }));
}
