export interface LatencyAxis {
  /** Lowest first. */
  ticks: { seconds: number; label: string }[];
  /** How far up the axis a latency lies, from 0 to 1. */
  shareOf(seconds: number): number;
}

const LEAST_SECONDS = 1e-6;

const powerOf = (seconds: number): number => Math.log10(Math.max(seconds, LEAST_SECONDS));

function labelOf(power: number): string {
  return power < 0 ? `${Number(`1e${power + 3}`)} ms` : `${10 ** power} s`;
}

/** In powers of ten, so that one slow second does not flatten the rest for two minutes. */
export function latencyAxis(latencies: number[], mostSteps: number): LatencyAxis {
  const powers = latencies.map(powerOf);
  const low = Math.floor(Math.min(...powers));
  const span = Math.max(Math.ceil(Math.max(...powers)) - low, 1);
  const step = Math.ceil(span / Math.max(mostSteps, 1));
  const steps = Math.ceil(span / step);
  return {
    ticks: Array.from({ length: steps + 1 }, (_, index) => low + index * step).map((power) => ({
      seconds: 10 ** power,
      label: labelOf(power),
    })),
    shareOf: (seconds) => (powerOf(seconds) - low) / (steps * step),
  };
}
