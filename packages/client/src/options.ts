import { SESSION_PATH, type ReportScope } from '@parkett/schema';
import { ClientError } from './errors.js';

/** Where a session stands. Keep it to go on from there in another process. */
export interface Position {
  session: number;
  cursors: string[];
}

export interface ClientOptions {
  /** A gateway, like `http://127.0.0.1:7400`. With several, the next is tried when one fails. */
  url: string | readonly string[];
  token: string;
  /** For TLS: the certificates to trust, in PEM, in place of the system's. */
  ca?: string | Buffer | undefined;
  /** By default the venue's own records where the gateway offers them, and else MessagePack. */
  encoding?: 'json' | 'msgpack';
  /** `all` by default. */
  reports?: ReportScope;
  /** Asks for a `stop-moved` when a trailing stop has moved, at most once a second for an order. */
  stopMoves?: boolean;
  /** The most commands that are on their way at once. 2,000 by default. */
  window?: number;
  /** How long to try for the first connection. 2 s by default. */
  connectMs?: number;
  /** How long to try after a connection is lost. 60 s by default. */
  reconnectMs?: number;
  /**
   * What becomes of an order that was lost with its connection and is known to have had no effect.
   * By default it is sent again. With `false`, its answer is a rejection with `not-received`.
   */
  resend?: boolean;
  resume?: Position;
}

export function socketUrls(urls: ClientOptions['url']): string[] {
  const list = [urls].flat();
  if (list.length === 0) {
    throw new ClientError('bad-option', 'url must name at least one gateway');
  }
  return list.map((text) => {
    if (!URL.canParse(text) || !/^(http|ws)s?:$/.test(new URL(text).protocol)) {
      throw new ClientError('bad-option', `url must be like http://127.0.0.1:7400, not ${text}`);
    }
    const url = new URL(text);
    const folder = url.pathname.replace(SESSION_PATH, '').replace(/\/$/, '');
    return `${url.protocol.replace('http', 'ws')}//${url.host}${folder}${SESSION_PATH}`;
  });
}
