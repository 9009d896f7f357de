import type {
  InstrumentCommand,
  MarketConditions,
  Phase,
  ProviderRole,
  Requirements,
} from '@parkett/schema';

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

export function isMeasured(phase: Phase): boolean {
  return DUTY_IN[phase] !== undefined;
}

/** Only a designated sponsor has to take part in calls, and nobody has to in exceptional conditions. */
export function dutyOf(
  role: ProviderRole,
  phase: Phase,
  conditions: MarketConditions,
): Duty | null {
  const duty = conditions === 'exceptional' ? undefined : DUTY_IN[phase];
  return duty && (duty === 'continuous' || role === 'designated-sponsor') ? duty : null;
}

/** A member who is listed in both roles has the stricter one. */
export function rolesIn(definition: InstrumentCommand): Map<string, ProviderRole> {
  const roles = new Map<string, ProviderRole>();
  for (const member of definition.marketMakers) roles.set(member, 'market-maker');
  for (const member of definition.designatedSponsors) roles.set(member, 'designated-sponsor');
  return roles;
}

/** In stressed conditions, half the quantity and twice the spread are enough. */
export function requirementsOf(
  definition: InstrumentCommand,
  role: ProviderRole,
  conditions: MarketConditions,
): Requirements {
  const { sponsorRequirements, marketMakerRequirements } = definition;
  const normal = (role === 'market-maker' ? marketMakerRequirements : sponsorRequirements) ?? {};
  if (conditions !== 'stressed') return normal;
  const { minimumQuantity, maximumSpread } = normal;
  return {
    ...normal,
    minimumQuantity: minimumQuantity && Math.ceil(minimumQuantity / 2),
    maximumSpread: maximumSpread && { ...maximumSpread, amount: maximumSpread.amount * 2 },
  };
}
