import { figure } from '../spread.js';
import { describeLatency, latencyOf, type Latency } from './latency.js';
import { startWithYardstick, type Side } from './versus-yardstick.js';

/** Of Parkett's saturated rate. */
const SHARES = [0.02, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 1];

export interface LoadPoint extends Record<Side, Latency> {
  perSecond: number;
}

/** Latency against load, for Parkett and the yardstick at the same rates. */
export async function measureLoadCurve({ quick }: { quick: boolean }): Promise<LoadPoint[]> {
  const durationMs = quick ? 1500 : 5000;
  const turns = await startWithYardstick();
  const saturated = await turns.saturate(1, durationMs);
  const points: LoadPoint[] = [];
  for (const share of SHARES) {
    const perSecond = Math.round((share * saturated.parkett[0]!) / 100) * 100;
    const { parkett, floor } = await turns.take(1, async (load) =>
      latencyOf(await load.call('atRate', perSecond, durationMs)),
    );
    points.push({ perSecond, parkett: parkett[0]!, floor: floor[0]! });
  }
  return points;
}

export function describeLoadCurve(points: LoadPoint[]): string[] {
  return [
    'Latency against load, from when each command was due',
    ...points.flatMap(({ perSecond, parkett, floor }) => [
      `  ${figure(perSecond).padStart(8)}/s  Parkett   ${describeLatency(parkett)}`,
      `              Yardstick ${describeLatency(floor)}`,
    ]),
  ];
}
