import {
  ADMINISTERING_ROLES,
  FEATURE_OPS,
  ROLES,
  TRADING_ROLES,
  type CoreOp,
  type Op,
  type Permission,
  type Role,
} from '@parkett/schema';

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

const TRADERS: Permission = { roles: TRADING_ROLES, operator: 'member' };
const ADMINISTRATORS: Permission = { roles: ADMINISTERING_ROLES, operator: 'itself' };
const OPERATOR: Permission = { roles: [], operator: 'itself' };

const CORE_PERMISSIONS: Record<CoreOp, Permission> = {
  order: TRADERS,
  modify: TRADERS,
  cancel: TRADERS,
  quote: TRADERS,
  'mass-cancel': TRADERS,
  'cross-request': TRADERS,
  // The market shows a book to no member but the instrument's specialist.
  book: { roles: TRADING_ROLES, operator: 'itself' },
  instrument: OPERATOR,
  phase: OPERATOR,
  'corporate-action': OPERATOR,
  schedule: OPERATOR,
  member: ADMINISTRATORS,
  members: ADMINISTRATORS,
  token: { ...ADMINISTRATORS, namesSubject: true },
  sync: { roles: ROLES, operator: 'itself' },
};

/** Who may give each command. */
export const PERMISSIONS: Record<Op, Permission> = { ...CORE_PERMISSIONS, ...FEATURE_OPS };
