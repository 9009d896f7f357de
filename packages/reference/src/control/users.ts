import { MAX_USERS } from '@parkett/machine';
import { Rejection, type MemberCommand, type Names, type OperatorCommand } from '@parkett/schema';

export interface User {
  /** Its place among all users. */
  number: number;
  member: string | null;
  id: string;
  tokenHash: string | null;
  /** For ETI. */
  passwordHash?: string | null;
}

const MAX_OPERATORS = 1000;

/** The users' numbers and the hashes of their tokens. */
export class Users {
  readonly all: User[] = [{ number: 0, member: null, id: 'operator', tokenHash: null }];
  readonly operators = new Map([[this.operator.id, this.operator]]);
  private readonly members = new Map<string, Map<string, User>>();
  private readonly byTokenHash = new Map<string, User>();

  constructor(private readonly names: Names) {}

  /** The first one, whose token is in the data folder. */
  get operator(): User {
    return this.all[0]!;
  }

  find(member: string, id: string): User | undefined {
    return this.members.get(member)?.get(id);
  }

  /** The hash of a password finds its user too. */
  withToken(tokenHash: string): User | undefined {
    return this.byTokenHash.get(tokenHash);
  }

  /** A member's first user has the member's own id. */
  register({ id: member, users = [] }: MemberCommand): Rejection | undefined {
    const ids = new Set([member, ...users.map((user) => user.id)]);
    const added = [...ids].filter((id) => this.find(member, id) === undefined);
    if (this.all.length + added.length > MAX_USERS) {
      return new Rejection('limit-reached', `a venue has at most ${MAX_USERS} users`);
    }
    added.forEach((id) => this.put({ number: this.all.length, member, id, tokenHash: null }));
    return undefined;
  }

  /** Finds the operator, or adds it with no token. */
  registerOperator(id: string): User | Rejection {
    if (!this.operators.has(id)) {
      if (this.operators.size >= MAX_OPERATORS || this.all.length >= MAX_USERS) {
        const message = `a venue has at most ${MAX_OPERATORS} operators and ${MAX_USERS} users`;
        return new Rejection('limit-reached', message);
      }
      this.put({ number: this.all.length, member: null, id, tokenHash: null });
    }
    return this.operators.get(id)!;
  }

  /** Adds the user, or replaces the one with its number. */
  put(user: User): void {
    const before = this.all[user.number];
    for (const hash of [before?.tokenHash, before?.passwordHash])
      this.byTokenHash.delete(hash ?? '');
    this.all[user.number] = user;
    for (const hash of [user.tokenHash, user.passwordHash])
      if (hash) this.byTokenHash.set(hash, user);
    if (user.member === null) {
      this.operators.set(user.id, user);
    } else {
      this.names.addUser(user.number, user.member, user.id);
      const users = this.members.get(user.member) ?? new Map<string, User>();
      this.members.set(user.member, users.set(user.id, user));
    }
  }
}

export function checkOperatorChange(
  users: Users,
  { id, revoke }: OperatorCommand,
): Rejection | undefined {
  if (id === users.operator.id) {
    const message = `the token of ${id} is the one in the venue's token file; change it there`;
    return new Rejection('not-permitted', message);
  }
  return revoke && !users.operators.has(id)
    ? new Rejection('unknown-user', `no operator is named ${id}`)
    : undefined;
}
