import { MAX_DEPTH, type Subscription, type Topic, type TopicMessage } from '@parkett/feed';
import { messageOf } from '@parkett/log';
import { Rejection } from '@parkett/schema';
import { rejectBusiness, type HandlerContext, type Handlers } from '../handler-context.js';
import { echoSecurity, findSecurity } from '../security.js';
import { render } from '../wire/encode.js';
import type { Message } from '../wire/message.js';
import type { Feeds } from './feeds.js';
import { ENTRY_TYPES, InstrumentWatch, type Wish } from './instrument-watch.js';
import { renderPhase, UNKNOWN_SECURITY } from './security-status.js';

/** Counted by instrument, over all of a session's requests. */
export const MAX_SUBSCRIPTIONS = 5000;
const SNAPSHOT = '0';
const UNSUBSCRIBE = '2';
const REASONS = { symbol: '0', duplicate: '1', bandwidth: '2', depth: '5', entryType: '8' };
const TOO_MANY = `a session may follow ${MAX_SUBSCRIPTIONS} instruments at once`;

type Listener = [Topic, (message: TopicMessage) => void];
type Objection = [reason: string | undefined, text: string];

interface Request {
  weight: number;
  /** What has to be closed with it. */
  parts: Pick<Subscription, 'close'>[];
}

function readWish(message: Message): Wish | Objection {
  const types = new Set(message.group('NoMDEntryTypes').map((one) => one.get('MDEntryType')!));
  const depth = Number(message.get('MarketDepth') ?? 0);
  const byOrder = message.get('AggregatedBook') === 'N';
  if (types.size === 0 || [...types].some((type) => !ENTRY_TYPES.includes(type))) {
    return [REASONS.entryType, `MDEntryType (269) must be some of ${ENTRY_TYPES.join(' ')}`];
  }
  if (depth < 0 || depth > (byOrder ? 0 : MAX_DEPTH)) {
    return [REASONS.depth, `MarketDepth (264) must be 0, or up to ${MAX_DEPTH} for price levels`];
  }
  const isOnce = message.get('SubscriptionRequestType') === SNAPSHOT;
  const updates = isOnce ? 'none' : message.get('MDUpdateType') === '0' ? 'full' : 'incremental';
  return { id: message.get('MDReqID')!, types, depth, byOrder, updates };
}

/** A session's requests for market data and for instruments' status. They end with its connection. */
export class MarketData {
  readonly handlers: Handlers = {
    V: (message) => this.onMarketDataRequest(message),
    e: (message) => this.onStatusRequest(message),
  };
  /** By MsgType and the member's id for the request. */
  private readonly requests = new Map<string, Request>();
  private weight = 0;

  constructor(
    private readonly host: HandlerContext,
    private readonly feeds: Feeds,
  ) {}

  close(): void {
    [...this.requests.keys()].forEach((key) => this.end(key));
  }

  private onMarketDataRequest(message: Message): void {
    const id = message.get('MDReqID')!;
    const key = `V${id}`;
    const reject = ([reason, text]: Objection): void =>
      this.host.outbox.sendOnce('Y', render({ MDReqID: id, MDReqRejReason: reason, Text: text }));
    if (message.get('SubscriptionRequestType') === UNSUBSCRIBE) {
      return this.end(key)
        ? undefined
        : reject([undefined, `no subscription has the MDReqID ${id}`]);
    }
    const wish = readWish(message);
    const entries = message.group('NoRelatedSym');
    const listings = entries.map((entry) => findSecurity(this.host, entry));
    const unknown = listings.find((one) => one instanceof Rejection);
    if (Array.isArray(wish)) {
      return reject(wish);
    }
    if (this.requests.has(key)) {
      return reject([REASONS.duplicate, `MDReqID ${id} is in use`]);
    }
    if (unknown !== undefined || entries.length === 0) {
      return reject([REASONS.symbol, unknown?.message ?? 'NoRelatedSym (146) names no instrument']);
    }
    if (this.weight + entries.length > MAX_SUBSCRIPTIONS) {
      return reject([REASONS.bandwidth, TOO_MANY]);
    }
    const watches = entries.map((entry, index) => {
      const { id: instrument } = listings[index] as { id: string };
      return new InstrumentWatch(this.host.outbox, wish, instrument, echoSecurity(entry));
    });
    const request = { weight: watches.length, parts: [...watches] };
    const onStarted = (): void => {
      watches.forEach((watch) => watch.start());
      if (wish.updates === 'none') {
        this.end(key);
      }
    };
    const listeners = watches.flatMap((watch) => watch.listeners);
    void this.begin(key, request, listeners, onStarted, (text) => reject([undefined, text]));
  }

  private onStatusRequest(message: Message): void {
    const { host } = this;
    const id = message.get('SecurityStatusReqID')!;
    const key = `e${id}`;
    const kind = message.get('SubscriptionRequestType');
    const listing = findSecurity(host, message);
    const about = { number: message.number, type: message.type, id };
    const send = (fields: string): void =>
      host.outbox.sendOnce(
        'f',
        render({ SecurityStatusReqID: id }) + echoSecurity(message) + fields,
      );
    if (kind === UNSUBSCRIBE) {
      return void this.end(key);
    }
    if (listing instanceof Rejection) {
      return send(render({ SecurityTradingStatus: UNKNOWN_SECURITY, Text: listing.message }));
    }
    if (this.requests.has(key) || this.weight >= MAX_SUBSCRIPTIONS) {
      const text = this.requests.has(key) ? `SecurityStatusReqID ${id} is in use` : TOO_MANY;
      return rejectBusiness(host, about, 'other', text);
    }
    const request: Request = { weight: 1, parts: [] };
    let phase: string | undefined;
    const onPhase = (update: TopicMessage): void => {
      if (update.channel === 'phase' && update.data.phase !== phase && this.isLive(key, request)) {
        send(renderPhase(update, phase !== undefined));
        phase = update.data.phase;
      }
    };
    void this.begin(
      key,
      request,
      [[{ channel: 'phase', instrument: listing.id }, onPhase]],
      () => void (kind === SNAPSHOT && this.end(key)),
      (text) => rejectBusiness(host, about, 'unavailable', text),
    );
  }

  private async begin(
    key: string,
    request: Request,
    listeners: Listener[],
    onStarted: () => void,
    onFailed: (text: string) => void,
  ): Promise<void> {
    this.requests.set(key, request);
    this.weight += request.weight;
    const subscribe = async ([topic, listener]: Listener): Promise<void> => {
      const subscription = await this.feeds.get().subscribe(topic, listener);
      request.parts.push(subscription);
      if (!this.isLive(key, request)) {
        subscription.close();
      }
    };
    try {
      await Promise.all(listeners.map(subscribe));
      if (this.isLive(key, request)) {
        onStarted();
      }
    } catch (error) {
      if (this.isLive(key, request)) {
        this.end(key);
        onFailed(messageOf(error));
      }
    }
  }

  private isLive(key: string, request: Request): boolean {
    return this.requests.get(key) === request;
  }

  private end(key: string): boolean {
    const request = this.requests.get(key);
    request?.parts.forEach((part) => part.close());
    this.weight -= request?.weight ?? 0;
    return this.requests.delete(key);
  }
}
