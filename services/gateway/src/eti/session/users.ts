import { marketTimeMs } from '@parkett/log';
import type { User } from '@parkett/reference';
import { Rejection, type Visibility } from '@parkett/schema';
import { ETI } from '@parkett/t7';
import {
  need,
  type EtiMessage,
  type EtiWriter,
  type Handlers,
  type Host,
  type Request,
} from '../request.js';
import { authenticate, type Origin } from './credentials.js';
import { REJECT_CODES } from './rejects.js';

const FORCED_LOGOUT = 7;

/** The users who have logged on to a session. It sees what any of them or its own user may see. */
export class SessionUsers implements Visibility {
  readonly handlers: Handlers = [
    [
      ETI.UserLoginRequest,
      (message, request) => this.host.hold(request, () => this.logOn(message, request)),
    ],
    [
      ETI.UserLoginRequestEncrypted,
      (message, request) => this.host.hold(request, () => this.logOn(message, request)),
    ],
    [ETI.UserLogoutRequest, (message, request) => this.logOut(message, request)],
  ];
  private readonly byNumber = new Map<number, User>();

  constructor(
    private readonly host: Host,
    private readonly origin: Origin,
    private readonly writer: () => EtiWriter,
  ) {}

  seesUser(user: string): boolean {
    return this.visibilities().some((visibility) => visibility.seesUser(user));
  }

  seesUnit(unit: string): boolean {
    return this.visibilities().some((visibility) => visibility.seesUnit(unit));
  }

  /** The name of the user who gives a request. */
  senderOf({ userId }: Request): string | Rejection {
    const user = userId === undefined ? undefined : this.byNumber.get(userId);
    if (user !== undefined && this.stillHolds(user)) return user.id;
    const message = `SenderSubID ${userId ?? 'has no value, and'} is no user who has logged on to this session`;
    return new Rejection('not-permitted', message);
  }

  /** Logs out those whose password has been replaced or revoked. */
  review(): void {
    this.byNumber.forEach((user) => this.stillHolds(user));
  }

  private stillHolds({ number, passwordHash }: User): boolean {
    const { control, context } = this.host.gateway;
    if (control.state.users.all[number]!.passwordHash === passwordHash) return true;
    this.byNumber.delete(number);
    this.writer().add(ETI.ForcedUserLogoutNotification, {
      SendingTime: 1000 * marketTimeMs(context.clock),
      Username: number,
      UserStatus: FORCED_LOGOUT,
      VarText: "the user's password has been replaced or revoked",
    });
    return false;
  }

  private visibilities(): Visibility[] {
    const { gateway, member, sessionId } = this.host;
    const { participants, users } = gateway.control.state;
    return [users.all[sessionId]!, ...this.byNumber.values()].map(({ id }) =>
      participants.visibilityOf(member, id),
    );
  }

  private async logOn(message: EtiMessage, request: Request): Promise<void> {
    const user = await authenticate(this.origin, message, 'Username', request);
    if (user.member !== this.host.member) {
      throw new Rejection('not-permitted', `user ${user.number} is not of the session's member`);
    }
    this.review();
    if (this.byNumber.has(user.number)) {
      request.rejectCode = REJECT_CODES.loggedOn;
      throw new Rejection(
        'not-permitted',
        `user ${user.number} has logged on to this session already`,
      );
    }
    this.byNumber.set(user.number, user);
    this.host.respond(request, ETI.UserLoginResponse);
  }

  private logOut(message: EtiMessage, request: Request): void {
    const number = need('Username', message.number('Username'));
    if (!this.byNumber.delete(number)) {
      throw new Rejection('unknown-user', `user ${number} has not logged on to this session`);
    }
    this.host.respond(request, ETI.UserLogoutResponse);
  }
}
