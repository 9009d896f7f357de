/** The number of no instrument and of no user. */
export const NO_NUMBER = 0;

export interface NamedUser {
  readonly member: string;
  readonly user: string;
  /** That of the member's first user, whose id is the member's own. */
  readonly memberNumber: number;
}

/** All that a reader of records needs. */
export interface NameReader {
  instrument(number: number): string | undefined;
  user(number: number): NamedUser | undefined;
}

export interface StoredNames {
  instruments: [number: number, id: string][];
  users: [number: number, member: string, user: string][];
}

const ROWS_PER_CHUNK = 2000;

/** Leaves no holes, which would make a slow dictionary of the list. */
function place<Value>(list: (Value | undefined)[], index: number, value: Value): void {
  while (list.length < index) list.push(undefined);
  list[index] = value;
}

/**
 * The numbers that the control log has given to instruments and users. A number is never used again
 * or renamed. A partition knows only its own instruments, so there may be gaps.
 */
export class Names implements NameReader {
  private readonly instruments: (string | undefined)[] = [undefined];
  private readonly users: (NamedUser | undefined)[] = [undefined];
  private readonly instrumentNumbers = new Map<string, number>();
  private readonly userNumbers = new Map<string, Map<string, number>>();

  get highestInstrument(): number {
    return this.instruments.length - 1;
  }

  get highestUser(): number {
    return this.users.length - 1;
  }

  instrument(number: number): string | undefined {
    return this.instruments[number];
  }

  user(number: number): NamedUser | undefined {
    return this.users[number];
  }

  /** Like the next two, it gives `NO_NUMBER` for an unknown name. */
  instrumentNumber(id: string): number {
    return this.instrumentNumbers.get(id) ?? NO_NUMBER;
  }

  userNumber(member: string, user: string): number {
    return this.userNumbers.get(member)?.get(user) ?? NO_NUMBER;
  }

  memberNumber(member: string): number {
    return this.userNumber(member, member);
  }

  addInstrument(number: number, id: string): void {
    const known = this.instruments[number];
    if (known === id) return;
    if (number === NO_NUMBER || known !== undefined || this.instrumentNumbers.has(id)) {
      throw new Error(`instrument ${id} can't have the number ${number}`);
    }
    place(this.instruments, number, id);
    this.instrumentNumbers.set(id, number);
  }

  /** A member's first user must come before its others. */
  addUser(number: number, member: string, user: string): void {
    const numbers = this.userNumbers.get(member) ?? new Map<string, number>();
    if (numbers.get(user) === number) return;
    const memberNumber = user === member ? number : numbers.get(member);
    if (number === NO_NUMBER || this.users[number] || numbers.has(user) || !memberNumber) {
      throw new Error(`user ${user} of ${member} can't have the number ${number}`);
    }
    place(this.users, number, { member, user, memberNumber });
    this.userNumbers.set(member, numbers.set(user, number));
  }

  /** Adds a chunk of a snapshot, or the new names that the control machine has sent. */
  add({ instruments, users }: StoredNames): void {
    for (const [number, id] of instruments) this.addInstrument(number, id);
    for (const [number, member, user] of users) this.addUser(number, member, user);
  }

  *snapshot(): Iterable<StoredNames> {
    for (let first = 0; first < this.instruments.length; first += ROWS_PER_CHUNK) {
      const instruments = this.instruments
        .slice(first, first + ROWS_PER_CHUNK)
        .flatMap((id, index): StoredNames['instruments'] => (id ? [[first + index, id]] : []));
      if (instruments.length > 0) yield { instruments, users: [] };
    }
    for (let first = 0; first < this.users.length; first += ROWS_PER_CHUNK) {
      const users = this.users
        .slice(first, first + ROWS_PER_CHUNK)
        .flatMap((one, index): StoredNames['users'] =>
          one ? [[first + index, one.member, one.user]] : [],
        );
      if (users.length > 0) yield { instruments: [], users };
    }
  }
}

/** Gives each new name the next number, for tests and benchmarks that have no control log. */
export class CountingNames extends Names {
  override instrumentNumber(id: string): number {
    const known = super.instrumentNumber(id);
    if (known !== NO_NUMBER) return known;
    this.addInstrument(this.highestInstrument + 1, id);
    return this.highestInstrument;
  }

  override userNumber(member: string, user: string): number {
    const known = super.userNumber(member, user);
    if (known !== NO_NUMBER) return known;
    if (user !== member) this.memberNumber(member);
    this.addUser(this.highestUser + 1, member, user);
    return this.highestUser;
  }
}
