import { connectFeed, type FeedClient } from '@parkett/client';
import { LevelBook, type BookBody, type Channel, type Channels } from '@parkett/feed';
import { UsageError } from '@parkett/files/errors';
import { definedOnly, type Endpoints } from '@parkett/schema';
import { findVenue, operatorRequest, type ConnectionOptions } from '../gateway/connection.js';

/** An instrument's book as the public sees it, kept up to date from the feed. */
export class FeedWatch {
  /** Whether the feed has brought anything since `book` was last called. */
  hasNews = false;
  private readonly levels = new LevelBook();
  private readonly latest: { [C in Channel]?: Channels[C]['snapshot'] } = {};
  private subscription: { readonly live: boolean } | undefined;

  /** Undefined if the venue has no market-data process. */
  static async open(options: ConnectionOptions): Promise<FeedWatch | undefined> {
    // The route is public, so any token will do.
    const anyone = options.url === undefined ? options : { token: 'none', ...definedOnly(options) };
    const response = await operatorRequest(anyone, 'GET', '/v1/endpoints');
    const { marketData, feeds } = (await response.json()) as Endpoints;
    if (!marketData) return undefined;
    return new FeedWatch(connectFeed({ url: [marketData, ...feeds], ca: findVenue(anyone).ca }));
  }

  private constructor(private readonly feed: FeedClient) {}

  /** Whether each change of the visible book is reaching this process. */
  get showsAll(): boolean {
    return this.subscription?.live === true && this.latest.phase?.book === 'orders';
  }

  async follow(instrument: string, depth: number | undefined): Promise<void> {
    const { feed, latest } = this;
    const following = Promise.all([
      feed.subscribe({ channel: 'levels', instrument, ...(depth && { depth }) }, (message) => {
        this.levels.apply(message);
        this.hasNews = true;
      }),
      ...(['phase', 'auction', 'quote'] as const).map((channel) =>
        feed.subscribe({ channel, instrument }, ({ data }) => {
          Object.assign(latest, { [channel]: data });
          this.hasNews = true;
        }),
      ),
    ]);
    [this.subscription] = await following.catch((error: Error) => {
      throw new UsageError(error.message);
    });
  }

  book(): BookBody {
    this.hasNews = false;
    const { phase, auction, quote } = this.latest;
    return definedOnly({
      phase: phase!.phase,
      bids: this.levels.bids(),
      asks: this.levels.asks(),
      auction: auction ?? undefined,
      quote: quote ?? undefined,
      range: phase!.range,
    });
  }

  close(): void {
    this.feed.close();
  }
}
