// A scenario gives the same events under `parkett run` and on a test venue, so both begin alike.

export const START_MS = Date.parse('2026-01-05T09:00:00+01:00');

/** The key of the random draws. With no seed, it is the market's own default. */
export function secretOf(seed: number | undefined): string {
  return seed === undefined ? 'parkett' : `seed ${seed}`;
}
