import { writeFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { cleanUp } from '@parkett/test/support';
import { Command, Option } from 'commander';
import { plotLoadCurve } from './cluster/load-plot.js';
import { PARTS, type PartName, type Results } from './parts.js';
import { watchSteal } from './steal.js';
import { describeTargets, TARGET_PARTS } from './targets.js';

const NAMES = Object.keys(PARTS) as PartName[];
/** These give the headline ratios. */
const QUICK_PARTS: PartName[] = ['engine', 'speed', 'eti'];

const {
  quick = false,
  json,
  only,
  targets,
  plot,
} = new Command('npm run bench --')
  .description('Measures Parkett beside its peer, the yardstick and its first release.')
  .option('--quick', 'fewer repeats, and only the engine and the speed of the cluster')
  .option('--json', 'print the figures as one line of JSON')
  .addOption(new Option('--only <part...>', 'only these').choices(NAMES))
  .addOption(new Option('--targets', 'only the parts that have targets').conflicts('only'))
  .option('--plot <file>', 'where the part `load` draws latency against load, as SVG')
  .parse()
  .opts<{ quick?: true; json?: true; only?: PartName[]; targets?: true; plot?: string }>();

function say(...lines: string[]): void {
  lines.forEach((line) => (json ? console.error(line) : console.log(line)));
}

const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
const machine = `${cpus().length} cores of ${cpus()[0]?.model}, ${memory}, Node ${process.version}`;
say(machine);
const stolen = watchSteal();

const results: Results = {};
for (const name of only ?? (targets ? TARGET_PARTS : quick ? QUICK_PARTS : NAMES)) {
  const startMs = performance.now();
  const { figures, lines } = await PARTS[name](quick).finally(cleanUp);
  Object.assign(results, { [name]: figures });
  say(
    ...lines,
    `  The part \`${name}\` took ${Math.round((performance.now() - startMs) / 1000)} s.`,
  );
  // The client of the next part runs in this process, and must not collect this one's garbage.
  globalThis.gc?.();
}
if (plot && results.load) {
  writeFileSync(plot, plotLoadCurve(results.load));
}

say(...describeTargets(results));

const stolenShare = stolen();
if (stolenShare !== undefined) {
  say(
    `The hypervisor kept ${Math.round(stolenShare * 100)}% of the CPU time for others meanwhile.`,
  );
}

if (json) {
  const ratios = {
    engineVsPeer: results.engine?.engineVsPeer,
    matcherVsPeer: results.engine?.workloads[0]?.peer.matcherRatio.median,
    clusterVsFloor: results.speed?.throughputRatio.median,
    latencyVsFloor: results.speed?.latencyRatio.median,
    etiVsYardstick: results.eti?.throughputRatio.median,
  };
  console.log(JSON.stringify({ ...ratios, machine, stolenShare, ...results }));
}
