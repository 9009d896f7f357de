import { connectFeed } from '@parkett/client';
import type { FeedClient } from '@parkett/feed';
import { marketDataUrls } from '../../endpoints.js';
import type { Gateway } from '../../session/gateway.js';

const SUBSCRIBE_MS = 5000;

/** A gateway's one connection to the public feed, made when a FIX session first needs it. */
export class Feeds {
  private client: FeedClient | undefined;

  constructor(
    private readonly gateway: Gateway,
    private readonly ca: string | undefined,
  ) {}

  get(): FeedClient {
    const url = (): string[] => marketDataUrls(this.gateway);
    return (this.client ??= connectFeed({ url, ca: this.ca, subscribeMs: SUBSCRIBE_MS }));
  }

  close(): void {
    this.client?.close();
  }
}
