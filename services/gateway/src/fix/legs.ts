import type { Listing } from '@parkett/reference';
import { Rejection, type Leg } from '@parkett/schema';
import type { HandlerContext } from './handler-context.js';
import { findSecurity, namesSecurity } from './security.js';
import { render, renderGroup } from './wire/encode.js';
import type { Message } from './wire/message.js';

export const SIDE_CODES = { buy: '1', sell: '2' };

export function renderLegs(legs: readonly Leg[] | undefined): string {
  const entries = legs?.map(({ instrument, side, ratio }) =>
    render({ LegSymbol: instrument, LegRatioQty: ratio, LegSide: SIDE_CODES[side] }),
  );
  return entries ? renderGroup('NoLegs', entries) : '';
}

/** A multi-leg order names its strategy by Symbol, by its legs in any order, or by both. */
export function findStrategy(host: HandlerContext, message: Message): Listing | Rejection {
  const { listings } = host;
  const given = message.group('NoLegs').map((leg) => ({
    instrument: (
      listings.find(leg.get('LegSecurityID') ?? '') ?? listings.find(leg.get('LegSymbol') ?? '')
    )?.id,
    side: leg.get('LegSide'),
    ratio: Number(leg.get('LegRatioQty') ?? 1),
  }));
  const hasGivenLegs = ({ legs }: { legs?: readonly Leg[] | undefined }): boolean =>
    legs?.length === given.length &&
    legs.every(({ instrument, side, ratio }) =>
      given.some(
        (one) =>
          one.instrument === instrument && one.side === SIDE_CODES[side] && one.ratio === ratio,
      ),
    );
  if (given.length > 0 && !namesSecurity(message)) {
    const fitting = listings.strategiesOf(given[0]!.instrument ?? '').filter(hasGivenLegs);
    return (
      fitting.map(({ instrument }) => listings.findListed(instrument)).find(Boolean) ??
      new Rejection('unknown-instrument', 'no strategy with these legs, sides and ratios is listed')
    );
  }
  const listing = findSecurity(host, message);
  if (listing instanceof Rejection) return listing;
  if (!listing.definition?.legs)
    return new Rejection('invalid-value', `${listing.id} is not a strategy`);
  return given.length === 0 || hasGivenLegs(listing.definition)
    ? listing
    : new Rejection('invalid-value', `the legs are not those of ${listing.id}`);
}
