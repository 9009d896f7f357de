/** The services beside the matchers that each have a log and a machine of their own. */
export const DESKS = ['risk', 'tes', 'enlight'] as const;
export type DeskName = (typeof DESKS)[number];

export function isDesk(name: unknown): name is DeskName {
  return DESKS.includes(name as DeskName);
}
