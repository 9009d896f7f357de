import { checkMemberChange, checkTokenChange, differInRights } from '@parkett/access';
import type { Awaited, ControlRecord, LogonItem } from '@parkett/machine';
import {
  Rejection,
  type Actor,
  type LogoffReason,
  type MemberCommand,
  type OperatorCommand,
  type StoredNames,
  type TokenCommand,
} from '@parkett/schema';
import { etiSessionOf, MAX_SESSIONS_PER_USER, type LiveSession } from './sessions.js';
import type { ControlState } from './state.js';
import { checkOperatorChange, type User } from './users.js';

/** A change whose answer waits until the partitions have it. */
interface Told {
  awaited: Awaited;
}

function isEti({ party }: LiveSession, user: User): boolean {
  return party.member !== null && party.session === etiSessionOf(user.number);
}

/** The control machine's rules for who may log on: members, their users, tokens and sessions. */
export class Admission {
  constructor(
    private readonly state: ControlState,
    private readonly emit: (record: ControlRecord) => void,
  ) {}

  logOn(logon: LogonItem): void {
    const { gateway, ticket, tokenHash, session, attempt } = logon;
    const { users, sessions } = this.state;
    const refuse = (reason: LogoffReason): void =>
      this.emit({ kind: 'logon-refused', gateway, ticket, reason });
    const user = users.withToken(tokenHash);
    if (user === undefined) {
      return refuse('bad-token');
    }
    if (session !== null && !sessions.wasGivenTo(user, session)) {
      return refuse('unknown-session');
    }
    const live = sessions.of(user);
    const replaced = live.filter(({ party }) => party.session === session);
    if (replaced.some((other) => (other.attempt ?? 0) > (attempt ?? Infinity))) {
      return refuse('replaced');
    }
    if (live.length - replaced.length >= MAX_SESSIONS_PER_USER) {
      return refuse('too-many-sessions');
    }
    this.logOff(replaced, 'replaced');
    const party = sessions.open(user, logon);
    const awaited = this.state.tellAll({ kind: 'logon', party });
    this.emit({ kind: 'logged-on', gateway, ticket, party, awaited });
  }

  logOff(ended: LiveSession[], reason: LogoffReason): Awaited {
    const epochs = ended.map(({ party }) => party.epoch);
    for (const epoch of epochs) {
      this.state.sessions.close(epoch);
      this.emit({ kind: 'logged-off', epoch, reason });
    }
    return epochs.length > 0 ? this.state.tellAll({ kind: 'logoff', epochs }) : [];
  }

  setToken(user: User, tokenHash: string | null): Awaited {
    if (user.tokenHash === tokenHash) {
      return [];
    }
    this.state.users.put({ ...user, tokenHash });
    const byToken = this.state.sessions.of(user).filter((session) => !isEti(session, user));
    return this.logOff(byToken, 'bad-token');
  }

  private setPassword(user: User, passwordHash: string | null): Awaited {
    if ((user.passwordHash ?? null) === passwordHash) {
      return [];
    }
    this.state.users.put({ ...user, passwordHash });
    const byPassword = this.state.sessions.of(user).filter((session) => isEti(session, user));
    return this.logOff(byPassword, 'bad-token');
  }

  /** Leaves the user no way in. */
  private lockOut(user: User): Awaited {
    const awaited = [
      ...this.setToken(user, null),
      ...this.setPassword(this.state.users.all[user.number]!, null),
    ];
    return [...new Map(awaited)];
  }

  /** Ending the sessions whose rights change also drops the commands that they have on the way. */
  changeMember(command: MemberCommand, actor: Actor): Rejection | undefined {
    const { participants, users, sessions } = this.state;
    const known = users.all.length;
    const rejection = checkMemberChange(participants, actor, command) ?? users.register(command);
    if (rejection) {
      return rejection;
    }
    const added = users.all
      .slice(known)
      .map(({ number, id }): StoredNames['users'][number] => [number, command.id, id]);
    if (added.length > 0) {
      this.state.tellAll({ kind: 'names', names: { instruments: [], users: added } });
    }
    const before = (command.users ?? []).map(({ id }) => participants.user(command.id, id));
    participants.update(command);
    for (const old of before) {
      const user = users.find(command.id, old.id)!;
      const now = participants.user(command.id, old.id);
      if (now.removed) {
        this.lockOut(user);
      } else if (differInRights(old, now)) {
        this.logOff(sessions.of(user), 'rights-changed');
      }
    }
    return undefined;
  }

  /** With no hash, the token is revoked. */
  changeToken(command: TokenCommand, actor: Actor, tokenHash: string | null): Told | Rejection {
    const { id: member, user: id = member } = command;
    const rejection = checkTokenChange(this.state.participants, actor, member, id);
    if (rejection) {
      return rejection;
    }
    const user = this.state.users.find(member, id)!;
    return this.issue(user, `user ${id} of member ${member}`, command, tokenHash);
  }

  changeOperator(command: OperatorCommand, tokenHash: string | null): Told | Rejection {
    const user =
      checkOperatorChange(this.state.users, command) ??
      this.state.users.registerOperator(command.id);
    return user instanceof Rejection
      ? user
      : this.issue(user, `operator ${user.id}`, command, tokenHash);
  }

  private issue(
    user: User,
    who: string,
    { op, replace, revoke }: TokenCommand | OperatorCommand,
    tokenHash: string | null,
  ): Told | Rejection {
    const isPassword = op === 'password';
    if ((isPassword ? user.passwordHash : user.tokenHash) && !replace && !revoke) {
      const what = isPassword ? 'password' : 'token';
      return new Rejection('token-exists', `${who} has a ${what}; set replace to end it`);
    }
    // The answer waits until no partition takes a command of the old token's sessions.
    if (isPassword) return { awaited: this.setPassword(user, revoke ? null : tokenHash) };
    return { awaited: revoke ? this.lockOut(user) : this.setToken(user, tokenHash) };
  }
}
