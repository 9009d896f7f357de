import { marketTimeMs } from '@parkett/log';
import { partitionLogs } from '@parkett/machine';
import { Rejection } from '@parkett/schema';
import { dayAt } from '@parkett/store';
import { ETI, toT7Date } from '@parkett/t7';
import type { OutputReader } from '../../session/output-reader.js';
import { APPL_IDS, type Audience, type Sink, type Stream } from '../reports/channel.js';
import { requireTrader } from '../reports/specialist-stream.js';
import { openStream, STREAMS } from '../reports/streams.js';
import {
  choice,
  need,
  type EtiMessage,
  type EtiWriter,
  type Handlers,
  type Host,
  type Request,
} from '../request.js';

const { session: _, ...SUBSCRIBABLE } = APPL_IDS;
const TAKEN = Object.fromEntries(Object.values(SUBSCRIBABLE).map((applId) => [applId, applId]));
const MAX_SUBSCRIPTIONS = 20;

interface Subscription {
  applId: number;
  scope: number | undefined;
  /** The venue has no news, and availability is in no log. */
  stream: Stream | undefined;
  /** By log, whether it was last said to be available. */
  told: Map<string, boolean>;
}

/** The broadcasts that a session has asked for, by their ApplSubID. */
export class Subscriptions {
  readonly handlers: Handlers = [
    [ETI.SubscribeRequest, (message, request) => this.subscribe(message, request)],
    [ETI.UnsubscribeRequest, (message, request) => this.unsubscribe(message, request)],
  ];
  private readonly all = new Map<number, Subscription>();
  private lastId = 0;
  /** It follows no events, so it is kept apart. */
  specialist: Stream | undefined;
  private hasRestated = false;

  constructor(
    private readonly host: Host,
    private readonly audience: Audience,
    private readonly sink: Sink & { writerFor(): EtiWriter },
    private readonly restateBooks: () => void,
  ) {}

  take(events: OutputReader): void {
    if (this.all.size > 0) this.all.forEach(({ stream }) => stream?.take(events));
  }

  /** Tells of each partition that has got or lost its leader since the last call. */
  tellAvailability(): void {
    const { availability, partitions, context } = this.host.gateway;
    const nowMs = marketTimeMs(context.clock);
    for (const [ApplSubID, { applId, told }] of this.all) {
      for (const log of applId === APPL_IDS.availability ? partitionLogs(partitions) : []) {
        const isUp = availability.hasLeader(log);
        if (told.get(log) === isUp) continue;
        told.set(log, isUp);
        const [status, tes, date] = [
          Number(isUp),
          Number(isUp && availability.hasLeader('tes')),
          toT7Date(dayAt(nowMs)),
        ];
        this.sink.writerFor().add(ETI.ServiceAvailabilityBroadcast, {
          SendingTime: 1000 * nowMs,
          ApplSubID,
          ApplID: applId,
          LastFragment: 1,
          PartitionID: Number(log),
          MatchingEngineTradeDate: date,
          MatchingEngineStatus: status,
          TradeManagerStatus: status,
          ApplSeqStatus: status,
          T7EntryServiceStatus: tes,
          T7EntryServiceRtmStatus: tes,
        });
      }
    }
  }

  private subscribe(message: EtiMessage, request: Request): void {
    const applId = need('RefApplID', choice(message, 'RefApplID', TAKEN));
    const scope = applId === APPL_IDS.listener ? message.number('SubscriptionScope') : undefined;
    if ([...this.all.values()].some((other) => other.applId === applId && other.scope === scope)) {
      throw new Rejection(
        'duplicate-id',
        `the session has subscribed to RefApplID ${applId} already`,
      );
    }
    if (this.all.size >= MAX_SUBSCRIPTIONS) {
      throw new Rejection(
        'limit-reached',
        `a session has at most ${MAX_SUBSCRIPTIONS} subscriptions`,
      );
    }
    const isSpecialist = applId === APPL_IDS.specialist;
    if (isSpecialist) requireTrader(this.audience);
    const ApplSubID = ++this.lastId;
    const stream =
      applId in STREAMS
        ? openStream(this.audience, applId, scope, ApplSubID, this.sink)
        : undefined;
    this.all.set(ApplSubID, {
      applId,
      scope,
      stream: isSpecialist ? undefined : stream,
      told: new Map(),
    });
    this.host.respond(request, ETI.SubscribeResponse, { ApplSubID });
    this.tellAvailability();
    if (!isSpecialist) return;
    this.specialist = stream;
    // Once for a logon, like the session's own orders, or subscribing would be a way to load the matchers.
    if (!this.hasRestated) this.restateBooks();
    this.hasRestated = true;
  }

  private unsubscribe(message: EtiMessage, request: Request): void {
    const id = need('RefApplSubID', message.number('RefApplSubID'));
    if (this.all.get(id)?.applId === APPL_IDS.specialist) this.specialist = undefined;
    if (!this.all.delete(id))
      throw new Rejection('invalid-value', `no subscription has the ApplSubID ${id}`);
    this.host.respond(request, ETI.UnsubscribeResponse);
  }
}
