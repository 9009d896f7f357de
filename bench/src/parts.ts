import { describeCpu, measureCpu } from './cluster/cpu.js';
import { describeFairness, measureFairness } from './cluster/fairness.js';
import { describeIdle, measureIdle } from './cluster/idle.js';
import { describeLoadCurve, measureLoadCurve } from './cluster/load-curve.js';
import {
  describePauses,
  measureElection,
  measureMatcherPauses,
  measureProductMove,
  describeProductMove,
} from './cluster/pauses.js';
import { describeRecord, measureRecord } from './cluster/record.js';
import { describeRestarts, measureRestarts } from './cluster/restarts.js';
import { compareWithRelease, describeVersusRelease } from './cluster/versus-release.js';
import { compareWithYardstick, describeVersusYardstick } from './cluster/versus-yardstick.js';
import {
  describeEngineBench,
  describeFlowsBench,
  describeGrowthBench,
  runEngineBench,
  runFlowsBench,
  runGrowthBench,
} from './engine/index.js';
import {
  describeChurnBench,
  describeMemoryBench,
  runChurnBench,
  runMemoryBench,
} from './engine/memory.js';
import { describeMixBench, runMixBench } from './engine/mix.js';
import { describeStrategiesBench, runStrategiesBench } from './engine/strategies.js';
import { describeFeedDelay, measureFeedDelay } from './feed/delay.js';
import { describeFeedBench, runFeedBench } from './feed/index.js';
import { describeFixBench, runFixBench } from './fix/index.js';
import { describeMetricsBench, runMetricsBench } from './metrics/index.js';
import { describeTenfold, measureTenfold } from './tenfold.js';
import { describeTestVenue, measureTestVenue } from './test-venue/index.js';

type Part<Figures> = (quick: boolean) => Promise<{ figures: Figures; lines: string[] }>;

function part<Figures>(
  run: (options: { quick: boolean }) => Promise<Figures>,
  describe: (figures: Figures) => string[],
): Part<Figures> {
  return async (quick) => {
    const figures = await run({ quick });
    return { figures, lines: describe(figures) };
  };
}

export const PARTS = {
  engine: part(runEngineBench, describeEngineBench),
  mix: part(runMixBench, describeMixBench),
  strategies: part(runStrategiesBench, describeStrategiesBench),
  flows: part(runFlowsBench, describeFlowsBench),
  growth: part(runGrowthBench, describeGrowthBench),
  memory: part(runMemoryBench, describeMemoryBench),
  churn: part(runChurnBench, describeChurnBench),
  tenfold: part(measureTenfold, describeTenfold),
  speed: part(compareWithYardstick, describeVersusYardstick),
  eti: part(({ quick }) => compareWithYardstick({ quick, overEti: true }), describeVersusYardstick),
  release: part(compareWithRelease, describeVersusRelease),
  delay: part(measureFeedDelay, describeFeedDelay),
  idle: part(measureIdle, describeIdle),
  load: part(measureLoadCurve, describeLoadCurve),
  cpu: part(measureCpu, describeCpu),
  record: part(measureRecord, describeRecord),
  fairness: part(measureFairness, describeFairness),
  failover: part(measureMatcherPauses, describePauses),
  move: part(measureProductMove, describeProductMove),
  election: part(measureElection, describePauses),
  restart: part(measureRestarts, describeRestarts),
  feed: part(runFeedBench, describeFeedBench),
  fix: part(runFixBench, describeFixBench),
  testing: part(measureTestVenue, describeTestVenue),
  metrics: part(runMetricsBench, describeMetricsBench),
};

export type PartName = keyof typeof PARTS;
export type Results = {
  [Name in PartName]?: Awaited<ReturnType<(typeof PARTS)[Name]>>['figures'];
};
