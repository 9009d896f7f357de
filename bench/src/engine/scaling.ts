import { decoded, INSTRUMENT, Rig } from './rig.js';
import { REFERENCE_PRICE, SCALING_CASES, type ScalingCase } from './scaling-cases.js';
import { millisecondsOf, spreadOf, type Spread } from '../spread.js';

export const SMALL = 10_000;
export const LARGE = 100_000;

export interface Scaling {
  readonly name: string;
  readonly smallMs: Spread;
  readonly largeMs: Spread;
  /** 10 is linear, and 100 would be quadratic. */
  readonly growth: number;
}

/** Gives a function that sets the case up afresh, and returns the milliseconds of its timed part. */
export function trialOf(scalingCase: ScalingCase, size: number): () => number {
  const listing = {
    op: 'instrument',
    id: INSTRUMENT,
    tick: 1,
    referencePrice: REFERENCE_PRICE,
  } as const;
  const preparation = [listing, ...scalingCase.prepare(size)].map(decoded);
  const timed = scalingCase.timed(size).map(decoded);
  return () => {
    const rig = new Rig();
    rig.apply(preparation);
    const ms = millisecondsOf(() => rig.apply(timed));
    if (rig.trades !== scalingCase.trades(size) || rig.rejections > 0) {
      throw new Error(
        `"${scalingCase.name}" made ${rig.trades} trades and ${rig.rejections} rejections at size ${size}`,
      );
    }
    return ms;
  };
}

export function measureScaling(repeats: number): Scaling[] {
  return SCALING_CASES.map((scalingCase) => {
    const small = trialOf(scalingCase, SMALL);
    const large = trialOf(scalingCase, LARGE);
    // Unwarmed code would flatter the growth, by making the small size look slow.
    small();
    small();
    const pairs = Array.from({ length: repeats }, () => [large(), small()] as const);
    const largeMs = spreadOf(pairs.map((pair) => pair[0]));
    const smallMs = spreadOf(pairs.map((pair) => pair[1]));
    return { name: scalingCase.name, smallMs, largeMs, growth: largeMs.median / smallMs.median };
  });
}
