import { FEED_PATH, type FeedCommand, type FeedMessage } from '../wire/messages.js';

export interface FeedSocket {
  send(command: FeedCommand): void;
  close(): void;
  /** Lets a message that takes long to arrive count as a sign of life. */
  bytesRead?(): number;
}

export interface FeedSocketListener {
  onOpen(): void;
  onMessage(message: FeedMessage): void;
  onEnd(cause: string): void;
}

/** Opens a WebSocket, so that one client serves Node and browsers. */
export type OpenFeedSocket = (url: string, listener: FeedSocketListener) => FeedSocket;

/** The WebSocket's address, from a market-data process's like `http://127.0.0.1:9911`. */
export function feedSocketUrl(url: string): string {
  const base = url.replace(/\/$/, '').replace(/^http/, 'ws');
  return base.endsWith(FEED_PATH) ? base : base + FEED_PATH;
}
