import {
  definedOnly,
  type MemberCommand,
  type Role,
  type UserInput,
  type Visibility,
} from '@parkett/schema';
import { REACH, type Reach } from './permissions.js';

/** Never changed in place: a change makes a new object. */
export interface User {
  readonly id: string;
  readonly role: Role;
  /** Fixed once the user exists. */
  readonly businessUnit: string;
  /** A trader group lies within a business unit, so two units may use the same name. */
  readonly traderGroup: string | null;
  readonly riskGroup: string | null;
  readonly highFrequency: boolean;
  readonly tradeAtClose: boolean;
  /** A removed user is remembered, so that its colleagues still reach what it left behind. */
  readonly removed: boolean;
}

export interface Member {
  readonly id: string;
  name?: string | undefined;
  lei?: string | undefined;
  clearer: string | null;
  bestExecutor: string | null;
  selfMatchPrevention: boolean;
  readonly users: Map<string, User>;
}

/** The member's first user and its default business unit both have the member's id. */
function newUser(member: string, id: string): User {
  return {
    id,
    role: id === member ? 'full' : 'trader',
    businessUnit: member,
    traderGroup: null,
    riskGroup: null,
    highFrequency: false,
    tradeAtClose: false,
    removed: false,
  };
}

function changed(user: User, change: UserInput): User {
  return {
    id: user.id,
    role: change.role ?? user.role,
    businessUnit: change.businessUnit ?? user.businessUnit,
    traderGroup: change.traderGroup === undefined ? user.traderGroup : change.traderGroup,
    riskGroup: change.riskGroup === undefined ? user.riskGroup : change.riskGroup,
    highFrequency: change.highFrequency ?? user.highFrequency,
    tradeAtClose: change.tradeAtClose ?? user.tradeAtClose,
    removed: change.remove ?? user.removed,
  };
}

function reaches(reach: Reach, user: User, owner: User): boolean {
  if (reach === 'none' || user.removed) return false;
  if (reach === 'member' || user.id === owner.id) return true;
  if (reach === 'own' || user.businessUnit !== owner.businessUnit) return false;
  return (
    reach === 'business-unit' ||
    (user.traderGroup !== null && user.traderGroup === owner.traderGroup)
  );
}

/** The members and their users. Each machine keeps its own, from the `member` commands in its log. */
export class Participants {
  private readonly members = new Map<string, Member>();

  /** Takes a command that the control machine has checked. Only the fields given change. */
  update(command: MemberCommand): void {
    const { id, name, lei, clearer, bestExecutor, selfMatchPrevention, users = [] } = command;
    let member = this.members.get(id);
    if (member === undefined) {
      const first = new Map([[id, newUser(id, id)]]);
      member = { id, clearer: null, bestExecutor: null, selfMatchPrevention: true, users: first };
      this.members.set(id, member);
    }
    if (name !== undefined) member.name = name ?? undefined;
    if (lei !== undefined) member.lei = lei ?? undefined;
    member.clearer = clearer === undefined ? member.clearer : clearer;
    member.bestExecutor = bestExecutor === undefined ? member.bestExecutor : bestExecutor;
    member.selfMatchPrevention = selfMatchPrevention ?? member.selfMatchPrevention;
    for (const change of users) {
      member.users.set(change.id, changed(this.user(id, change.id), change));
    }
  }

  /** Commands that bring a new `Participants` to the same state, by `update`. */
  *snapshot(): Generator<MemberCommand> {
    for (const member of this.members.values()) {
      const { id, name, lei, clearer, bestExecutor, selfMatchPrevention, users } = member;
      const all = [...users.values()].map(({ removed, ...user }) => ({ ...user, remove: removed }));
      const settings = { clearer, bestExecutor, selfMatchPrevention };
      yield { op: 'member', id, ...definedOnly({ name, lei }), ...settings, users: all };
    }
  }

  /** In the order of their admission. */
  all(): Iterable<Readonly<Member>> {
    return this.members.values();
  }

  member(id: string): Readonly<Member> | undefined {
    return this.members.get(id);
  }

  /** The user, if it exists and has not been removed. */
  find(member: string, id: string): User | undefined {
    const user = this.members.get(member)?.users.get(id);
    return user?.removed ? undefined : user;
  }

  /** The user, removed or not. One that was never named has the settings of a new one. */
  user(member: string, id: string): User {
    return this.members.get(member)?.users.get(id) ?? newUser(member, id);
  }

  /** Removed users included. */
  usersOf(member: string): User[] {
    return [...(this.members.get(member)?.users.values() ?? [])];
  }

  /** A business unit, like a group, exists from the time that a user is put into it. */
  hasUnit(member: string, businessUnit: string): boolean {
    return this.usersOf(member).some((user) => user.businessUnit === businessUnit);
  }

  clearerOf(member: string): string | null {
    return this.members.get(member)?.clearer ?? null;
  }

  clientsOf(clearer: string): string[] {
    return [...this.all()].filter((member) => member.clearer === clearer).map(({ id }) => id);
  }

  preventsSelfMatch(member: string): boolean {
    return this.members.get(member)?.selfMatchPrevention ?? true;
  }

  /** Whether `user` sees the orders and trades of `owner`. Both are users of `member`. */
  maySee(member: string, user: string, owner: string): boolean {
    const viewer = this.user(member, user);
    return reaches(REACH[viewer.role].sees, viewer, this.user(member, owner));
  }

  /** Whether `user` may modify and cancel the orders of `owner`. Both are users of `member`. */
  mayMaintain(member: string, user: string, owner: string): boolean {
    const actor = this.user(member, user);
    return reaches(REACH[actor.role].maintains, actor, this.user(member, owner));
  }

  /** Whether `user` sees what is sent to a business unit of its member as a whole. */
  maySeeUnit(member: string, user: string, businessUnit: string): boolean {
    const viewer = this.user(member, user);
    return viewer.businessUnit === businessUnit || REACH[viewer.role].sees === 'member';
  }

  /** It follows later changes of the member. */
  visibilityOf(member: string, user: string): Visibility {
    return {
      seesUser: (owner) => owner === user || this.maySee(member, user, owner),
      seesUnit: (businessUnit) => this.maySeeUnit(member, user, businessUnit),
    };
  }
}
