import type { Profiler } from 'node:inspector';
import { sourceOf } from '../profile/sampler.js';

export interface Samples {
  busy: number;
  /** Those taken in the code of metrics, or in anything that it called. */
  inMetrics: number;
}

export function countSamples({ nodes }: Profiler.Profile): Samples {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const samples = { busy: 0, inMetrics: 0 };
  const visit = (node: Profiler.ProfileNode, calledByMetrics: boolean): void => {
    const source = sourceOf(node.callFrame);
    const inMetrics = calledByMetrics || /metrics|prom-client|health\.ts/.test(source);
    const hits = node.callFrame.functionName === '(idle)' ? 0 : (node.hitCount ?? 0);
    samples.busy += hits;
    samples.inMetrics += inMetrics ? hits : 0;
    node.children?.forEach((id) => visit(byId.get(id)!, inMetrics));
  };
  visit(nodes[0]!, false);
  return samples;
}
