import {
  PRICE_SCALE,
  type InstrumentCommand,
  type MarketConditions,
  type Phase,
  type ProviderRole,
  type Requirements,
} from '@parkett/schema';
import type { Instrument } from '../core/instrument.js';

/** The times in which presence is measured, each on its own. */
export type Duty = 'continuous' | 'auctions' | 'interruptions';

const DUTY_IN: Partial<Record<Phase, Duty>> = {
  continuous: 'continuous',
  'pre-auction': 'continuous',
  'mini-auction': 'continuous',
  'opening-auction': 'auctions',
  'intraday-auction': 'auctions',
  'closing-auction': 'auctions',
  'volatility-interruption': 'interruptions',
  'extended-interruption': 'interruptions',
};

/** The main trading phase of the continuous auction. */
const AUCTIONING: readonly Phase[] = ['pre-call', 'call', 'freeze'];
const PRESENCE = 90 * PRICE_SCALE;
const DEFAULTS: Partial<Record<ProviderRole, Requirements>> = {
  issuer: { minimumQuantity: 10_000, minimumValue: '10000', minimumPresence: PRESENCE },
  specialist: { minimumPresence: PRESENCE },
};

/** Whether the role is that of the one provider of a continuous auction. */
export function quotesAlone(role: ProviderRole): boolean {
  return role in DEFAULTS;
}

export function isMeasured(phase: Phase): boolean {
  return DUTY_IN[phase] !== undefined || AUCTIONING.includes(phase);
}

/** Only a designated sponsor has to take part in calls, and nobody has to in exceptional conditions. */
export function dutyOf(
  role: ProviderRole,
  phase: Phase,
  conditions: MarketConditions,
): Duty | null {
  if (conditions === 'exceptional') return null;
  if (quotesAlone(role)) return AUCTIONING.includes(phase) ? 'continuous' : null;
  const duty = DUTY_IN[phase];
  return duty && (duty === 'continuous' || role === 'designated-sponsor') ? duty : null;
}

/** A member who is listed in both roles has the stricter one. */
export function rolesIn({ rules: { definition }, context }: Instrument): Map<string, ProviderRole> {
  const roles = new Map<string, ProviderRole>();
  for (const member of definition.marketMakers) roles.set(member, 'market-maker');
  for (const member of definition.designatedSponsors) roles.set(member, 'designated-sponsor');
  const { provider, model } = definition;
  if (provider !== undefined && !context.isFormat1) roles.set(provider, model as ProviderRole);
  return roles;
}

/** An issuer or specialist that is also listed in another role has that role's requirements too. */
function ofProvider(definition: InstrumentCommand, role: ProviderRole): Requirements {
  const { provider, marketMakers, designatedSponsors } = definition;
  const given = {
    ...(marketMakers.includes(provider!) && definition.marketMakerRequirements),
    ...(designatedSponsors.includes(provider!) && definition.sponsorRequirements),
    ...definition.providerRequirements,
  };
  const { minimumValue, ...defaults } = DEFAULTS[role]!;
  return {
    ...defaults,
    ...(given.minimumQuantity === undefined && minimumValue && { minimumValue }),
    ...given,
  };
}

/** In stressed conditions, half the quantity and twice the spread are enough. */
export function requirementsOf(
  definition: InstrumentCommand,
  role: ProviderRole,
  conditions: MarketConditions,
): Requirements {
  const { sponsorRequirements, marketMakerRequirements } = definition;
  const normal = quotesAlone(role)
    ? ofProvider(definition, role)
    : ((role === 'market-maker' ? marketMakerRequirements : sponsorRequirements) ?? {});
  if (conditions !== 'stressed') return normal;
  const { minimumQuantity, maximumSpread } = normal;
  return {
    ...normal,
    minimumQuantity: minimumQuantity && Math.ceil(minimumQuantity / 2),
    maximumSpread: maximumSpread && { ...maximumSpread, amount: maximumSpread.amount * 2 },
  };
}
