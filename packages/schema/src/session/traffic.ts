/** The parts of an order's way, in their order. */
export const STAGES = ['gather', 'append', 'wait', 'match', 'publish', 'deliver'] as const;
export type Stage = (typeof STAGES)[number];

/** In seconds, estimated from a histogram's buckets. They are null while the count is 0. */
export interface Percentiles {
  count: number;
  p50: number | null;
  p90: number | null;
  p99: number | null;
  p999: number | null;
}

export interface TrafficSecond {
  time: string;
  commands: number;
  rejections: number;
  trades: number;
  p50: number | null;
  p99: number | null;
}

/** What `GET /v1/traffic` gives: the recent work of all gateways, matchers and desks. */
export interface Traffic {
  /** The rates and percentiles are those of this many seconds. */
  windowSeconds: number;
  commandsPerSecond: number;
  rejectionsPerSecond: number;
  tradesPerSecond: number;
  /** From a command's arrival at a gateway to the writing of its answer. */
  latency: Percentiles;
  stages: Record<Stage, Percentiles>;
  /** The last two minutes, oldest first. */
  history: TrafficSecond[];
}
