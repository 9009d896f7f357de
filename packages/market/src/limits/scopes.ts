import type { RiskLimit, SizeLimit, Stop, Target } from '@parkett/schema';

/** Where a user belongs. */
export interface Place {
  readonly user: string;
  readonly unit: string;
  readonly riskGroup: string | undefined;
}

type Control = Partial<RiskLimit & SizeLimit> & Stop;

/** Whether a target within a member takes in this user of it. */
export function covers({ unit, user }: Target, place: Place): boolean {
  return (unit === undefined || unit === place.unit) && (user === undefined || user === place.user);
}

export function sameScope(a: Control, b: Control): boolean {
  return (
    a.product === b.product && a.unit === b.unit && a.riskGroup === b.riskGroup && a.user === b.user
  );
}

/** A member's controls without the one that this one takes the place of. */
export function without<Kept extends Control>(controls: readonly Kept[], control: Control): Kept[] {
  return controls.filter((old) => old.setBy !== control.setBy || !sameScope(old, control));
}

/** A member's limits after a new one is set. One with no bound only removes. */
export function withLimit<Limit extends Control>(limits: readonly Limit[], limit: Limit): Limit[] {
  const bound = limit.buy ?? limit.sell ?? limit.maximumQuantity ?? limit.maximumValue;
  return bound === undefined ? without(limits, limit) : [...without(limits, limit), limit];
}

export function describeScope({ member, unit, riskGroup, user }: Control): string {
  if (user !== undefined) return `user ${user} of ${member}`;
  const owner = unit === undefined ? member : `business unit ${unit} of ${member}`;
  return riskGroup === undefined ? owner : `risk group ${riskGroup} of ${owner}`;
}
