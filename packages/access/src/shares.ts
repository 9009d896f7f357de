import {
  DEFAULT_SHARES,
  Rejection,
  SHARE_NAMES,
  type MemberShares,
  type SetSharesCommand,
  type ShareName,
} from '@parkett/schema';

/** No member has the empty id. */
const ALL = '';

/** The shares that the operator has set, for single members and for all. */
export class Shares {
  private readonly given = new Map<string, Partial<Record<ShareName, number>>>();
  private readonly inForce = new Map<string, MemberShares>();

  of(member: string = ALL): MemberShares {
    let shares = this.inForce.get(member);
    if (shares === undefined) {
      shares = { ...DEFAULT_SHARES, ...this.given.get(ALL), ...this.given.get(member) };
      this.inForce.set(member, shares);
    }
    return shares;
  }

  update(command: SetSharesCommand): void {
    const { id = ALL } = command;
    const figures = SHARE_NAMES.flatMap((name) => {
      const figure = command[name] === undefined ? this.given.get(id)?.[name] : command[name];
      return typeof figure === 'number' ? [[name, figure] as const] : [];
    });
    if (figures.length > 0) this.given.set(id, Object.fromEntries(figures));
    else this.given.delete(id);
    this.inForce.clear();
  }

  *snapshot(): Iterable<SetSharesCommand> {
    for (const [id, figures] of this.given) yield { op: 'set-shares', id, ...figures };
  }
}

/** `use` says what the member has, or would have. */
export function refuseShare(member: string, name: ShareName, use: string): Rejection {
  return new Rejection('share-exceeded', `${member} is past its share \`${name}\`: ${use}`);
}
