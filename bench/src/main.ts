import { writeFileSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { cleanUp } from '@parkett/test/support';
import { Command, Option } from 'commander';
import { plotLoadCurve } from './cluster/load-plot.js';
import { PARTS, type PartName, type Results } from './parts.js';
import { watchSteal } from './steal.js';

const NAMES = Object.keys(PARTS) as PartName[];
/** These give the three headline ratios. */
const QUICK_PARTS: PartName[] = ['engine', 'speed'];

const {
  quick = false,
  json,
  only,
  plot,
} = new Command('npm run bench --')
  .description('Measures the engine beside its peer, and the cluster beside a bare pass-through.')
  .option('--quick', 'fewer repeats, and only the engine and the speed of the cluster')
  .option('--json', 'print the figures as one line of JSON')
  .addOption(new Option('--only <part...>', 'only these').choices(NAMES))
  .option('--plot <file>', 'where the part `load` draws latency against load, as SVG')
  .parse()
  .opts<{ quick?: true; json?: true; only?: PartName[]; plot?: string }>();

function say(...lines: string[]): void {
  lines.forEach((line) => (json ? console.error(line) : console.log(line)));
}

const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
const machine = `${cpus().length} cores of ${cpus()[0]?.model}, ${memory}, Node ${process.version}`;
say(machine);
const stolen = watchSteal();

const results: Results = {};
for (const name of only ?? (quick ? QUICK_PARTS : NAMES)) {
  const { figures, lines } = await PARTS[name](quick).finally(cleanUp);
  Object.assign(results, { [name]: figures });
  say(...lines);
  // The client of the next part runs in this process, and must not collect this one's garbage.
  globalThis.gc?.();
}
if (plot && results.load) {
  writeFileSync(plot, plotLoadCurve(results.load));
}

const stolenShare = stolen();
if (stolenShare !== undefined) {
  say(
    `The hypervisor kept ${Math.round(stolenShare * 100)}% of the CPU time for others meanwhile.`,
  );
}

if (json) {
  const ratios = {
    engineVsPeer: results.engine?.engineVsPeer,
    clusterVsFloor: results.speed?.throughputRatio.median,
    latencyVsFloor: results.speed?.latencyRatio.median,
  };
  console.log(JSON.stringify({ ...ratios, machine, stolenShare, ...results }));
}
