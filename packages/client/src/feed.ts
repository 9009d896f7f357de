import type { Socket } from 'node:net';
import { FeedClient, type FeedMessage, type FeedOptions, type OpenFeedSocket } from '@parkett/feed';
import { Unpackr } from 'msgpackr';
import { WebSocket } from 'ws';
import { ClientError } from './errors.js';
import { trusting } from './trust.js';

export interface ConnectFeedOptions extends FeedOptions {
  /** MessagePack by default. */
  encoding?: 'json' | 'msgpack';
  /** The certificates to trust for `https` addresses, in PEM, in place of the system's. */
  ca?: string | Buffer | undefined;
}

const unpackr = new Unpackr({ useRecords: false, int64AsType: 'number' });

function socketOpener({ encoding = 'msgpack', ca }: ConnectFeedOptions): OpenFeedSocket {
  const trust = trusting(ca);
  return (url, listener) => {
    // A snapshot of a million orders is one message, so its size has no useful bound.
    const options = {
      maxPayload: 0,
      perMessageDeflate: false,
      ...trust,
    } as WebSocket.ClientOptions;
    const socket = new WebSocket(`${url}?encoding=${encoding}`, options);
    let stream: Socket | undefined;
    socket.on('upgrade', (response) => (stream = response.socket));
    socket.on('open', listener.onOpen);
    socket.on('message', (data: Buffer, binary) => {
      const message: unknown = binary ? unpackr.unpack(data) : JSON.parse(data.toString());
      listener.onMessage(message as FeedMessage);
    });
    socket.on('error', (error: NodeJS.ErrnoException) =>
      listener.onEnd(error.code ?? error.message),
    );
    socket.on('close', () => listener.onEnd('the connection was closed'));
    return {
      send: (command) => socket.send(JSON.stringify(command)),
      close: () => socket.terminate(),
      bytesRead: () => stream?.bytesRead ?? 0,
    };
  };
}

/** The public feed, which needs no token. It connects in the background, until it is closed. */
export function connectFeed(options: ConnectFeedOptions): FeedClient {
  if (typeof options.url !== 'function') {
    const urls = [options.url].flat();
    if (urls.length === 0 || !urls.every((url) => URL.canParse(url) && /^(http|ws)s?:/.test(url))) {
      const given = JSON.stringify(options.url);
      throw new ClientError('bad-option', `url must be like http://127.0.0.1:9911, not ${given}`);
    }
  }
  return new FeedClient(options, socketOpener(options));
}
