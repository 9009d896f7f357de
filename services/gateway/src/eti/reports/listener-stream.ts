import { sessionIdOf } from '../ids.js';
import type { Channel } from './channel.js';
import type { OrderNews } from './order-news.js';
import { OrderStream } from './order-stream.js';

/** The drop copy: the standard orders of all the users that the session may see, in any protocol. */
export class ListenerStream extends OrderStream {
  protected readonly tellsWhole = true;

  constructor(
    channel: Channel,
    private readonly onlySessionId: number | undefined,
  ) {
    super(channel);
  }

  protected concerns({ what, terms, user, session }: OrderNews): boolean {
    const { gateway, visibility } = this.channel.audience;
    return (
      what !== 'restated' &&
      !terms.lean &&
      (this.onlySessionId === undefined || this.onlySessionId === sessionIdOf(session)) &&
      visibility.seesUser(gateway.control.state.names.user(user)!.user)
    );
  }
}
