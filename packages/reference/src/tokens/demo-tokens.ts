import type { User, Users } from '../control/users.js';
import { hashToken } from './tokens.js';

/** How `up --demo` tells its gateways. It is no setting, and nothing stores it. */
export const DEMO_TOKENS_VARIABLE = 'PARKETT_DEMO_TOKENS';

/** Tokens that stand in for users' own. Only one run's gateways know them, so they end with it. */
export class DemoTokens {
  /** By hash: the member whose first user it signs in as, or null for the operator. */
  private readonly members: Map<string, string | null>;

  /** @param text What `toString` gave. */
  constructor(text?: string) {
    this.members = new Map(text ? (JSON.parse(text) as [string, string | null][]) : []);
  }

  add(token: string, member: string | null): void {
    this.members.set(hashToken(token), member);
  }

  /** A user whose own token is revoked has no stand-in either. */
  userOf(tokenHash: string, users: Users): User | undefined {
    const member = this.members.get(tokenHash);
    if (member === undefined) {
      return undefined;
    }
    const user = member === null ? users.operator : users.find(member, member);
    return user?.tokenHash ? user : undefined;
  }

  toString(): string {
    return JSON.stringify([...this.members]);
  }
}
