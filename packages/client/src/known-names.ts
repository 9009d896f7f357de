import { NO_NUMBER, type NamedUser, type NameReader } from '@parkett/schema';

/** The side of a trade that the session may not see. */
const NOBODY: NamedUser = { member: '', user: '', memberNumber: NO_NUMBER };

/** The numbers that a gateway has taught one connection: a few of many, in any order. */
export class KnownNames implements NameReader {
  private readonly instruments = new Map<number, string>();
  private readonly users = new Map([[NO_NUMBER, NOBODY]]);
  private readonly instrumentNumbers = new Map<string, number>();
  private readonly userNumbers = new Map<string, Map<string, number>>();

  instrument(number: number): string | undefined {
    return this.instruments.get(number);
  }

  user(number: number): NamedUser | undefined {
    return this.users.get(number);
  }

  instrumentNumber(id: string): number | undefined {
    return this.instrumentNumbers.get(id);
  }

  userNumber(member: string, user: string): number | undefined {
    return this.userNumbers.get(member)?.get(user);
  }

  addInstrument(number: number, id: string): void {
    this.instruments.set(number, id);
    this.instrumentNumbers.set(id, number);
  }

  addUser(number: number, named: NamedUser): void {
    const numbers = this.userNumbers.get(named.member) ?? new Map<string, number>();
    this.users.set(number, named);
    this.userNumbers.set(named.member, numbers.set(named.user, number));
  }
}
