import type { Stop } from '@parkett/schema';

const PAGE_SIZE = 100;

/** Of one member's stops, those that hold this user or this business unit. */
export function stopsCovering(
  stops: readonly Stop[],
  unit: string | undefined,
  user: string | undefined,
): Stop[] {
  return stops.filter((stop) => (stop.unit ?? unit) === unit && (stop.user ?? user) === user);
}

/** The stops of all members, in the order of their ids. A page ends with a member's last. */
export function pageOfStops(
  byMember: ReadonlyMap<string, readonly Stop[]>,
  after = '',
): { stops: Stop[]; next?: string } {
  const members = [...byMember.keys()].filter((id) => id > after && byMember.get(id)!.length > 0);
  const stops: Stop[] = [];
  for (const member of members.sort()) {
    if (stops.length >= PAGE_SIZE) return { stops, next: stops.at(-1)!.member };
    stops.push(...byMember.get(member)!);
  }
  return { stops };
}
