import type { Stage } from '@parkett/schema';
import type { Registry } from 'prom-client';
import { Durations, type Tally } from './durations.js';

/** The stages of an order's way that this process can see. They share one metric. */
export function stageTallies<S extends Stage>(registry: Registry, stages: S[]): Record<S, Tally> {
  const help = "Time that a partition's command spends in one stage of its way";
  const durations = new Durations(registry, 'parkett_stage_duration_seconds', help, 'stage');
  const tallies = stages.map((stage) => [stage, durations.of(stage)]);
  return Object.fromEntries(tallies) as Record<S, Tally>;
}
