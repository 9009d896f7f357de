import type { Role } from '@parkett/schema';

/** Whose orders a right extends to, counted from the user who has it. Each includes those before. */
export type Reach = 'none' | 'own' | 'trader-group' | 'business-unit' | 'member';

/** Whose orders and trades each role sees, and whose orders it may modify and cancel. */
export const REACH: Record<Role, { readonly sees: Reach; readonly maintains: Reach }> = {
  trader: { sees: 'own', maintains: 'own' },
  'head-trader': { sees: 'trader-group', maintains: 'trader-group' },
  supervisor: { sees: 'business-unit', maintains: 'business-unit' },
  'back-office': { sees: 'business-unit', maintains: 'none' },
  administrator: { sees: 'own', maintains: 'none' },
  full: { sees: 'member', maintains: 'member' },
};
