import { RELEASE_COMMIT, whyNoRelease } from '@parkett/test/support';
import { figure, range, ratioOf, spreadOf, type Spread } from '../spread.js';
import { race, type Race } from './race.js';
import type { ContenderName } from './workloads.js';

const REPEATS = 3;

export interface MixBench extends Omit<Race, 'rates'> {
  /** With decoding and encoding. */
  readonly perSecond: Spread;
  readonly release: { perSecond: Spread; ratio: Spread } | { skipped: string };
}

/** The peer lacks most order types, so the rival here is the first release. */
export async function runMixBench({ quick }: { quick: boolean }): Promise<MixBench> {
  const skipped = whyNoRelease();
  const names: ContenderName[] = skipped === undefined ? ['matcher', 'release'] : ['matcher'];
  const count = quick ? 200_000 : 500_000;
  const { rates, ...totals } = (await race({ kind: 'mix', count }, names, REPEATS))!;
  const [ours = [], theirs = []] = rates;
  return {
    ...totals,
    perSecond: spreadOf(ours),
    release:
      skipped === undefined
        ? { perSecond: spreadOf(theirs), ratio: ratioOf(ours, theirs) }
        : { skipped },
  };
}

export function describeMixBench({
  flow,
  messages,
  trades,
  perSecond,
  release,
}: MixBench): string[] {
  const theirs =
    'skipped' in release
      ? release.skipped
      : `${range(release.perSecond)}; Parkett has ${range(release.ratio, 1)} times that`;
  return [
    `Engine with decoding and encoding, in messages a second; median and range of ${REPEATS} alternating repeats`,
    `  ${flow}: ${figure(messages)} messages, ${figure(trades)} trades`,
    `    Parkett  ${range(perSecond)}`,
    `    ${RELEASE_COMMIT}  ${theirs}`,
  ];
}
