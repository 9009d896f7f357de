import { figure } from '../spread.js';
import { describeLatency, latencyAt, saturateFor, type Latency } from './drive.js';
import { startPair, type Side } from './pair.js';

/** Of Parkett's saturated rate. */
const SHARES = [0.02, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 1];

export interface LoadPoint extends Record<Side, Latency> {
  perSecond: number;
}

/** Latency against load, for Parkett and the floor at the same rates. */
export async function measureLoadCurve({ quick }: { quick: boolean }): Promise<LoadPoint[]> {
  const durationMs = quick ? 1500 : 5000;
  const turns = await startPair();
  const saturated = await turns((target) => saturateFor(target, durationMs));
  const points: LoadPoint[] = [];
  for (const share of SHARES) {
    const perSecond = Math.round((share * saturated.parkett) / 100) * 100;
    points.push({ perSecond, ...(await turns((one) => latencyAt(one, perSecond, durationMs))) });
  }
  return points;
}

export function describeLoadCurve(points: LoadPoint[]): string[] {
  return [
    'Latency against load, from when each command was due',
    ...points.flatMap(({ perSecond, parkett, floor }) => [
      `  ${figure(perSecond).padStart(8)}/s  Parkett ${describeLatency(parkett)}`,
      `              Floor   ${describeLatency(floor)}`,
    ]),
  ];
}
