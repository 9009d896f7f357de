import { marketTimeMs } from '@parkett/log';
import type { Party } from '@parkett/machine';
import type { Listing } from '@parkett/reference';
import type { Report, Visibility } from '@parkett/schema';
import { reportFor } from '../../session/deliveries.js';
import type { Gateway } from '../../session/gateway.js';
import type { OutputReader } from '../../session/output-reader.js';
import type { EtiLayout, EtiValues, EtiWriter, Request } from '../request.js';

export const APPL_IDS = {
  trades: 1,
  news: 2,
  availability: 3,
  session: 4,
  listener: 5,
  tesMaintenance: 7,
  tesTrades: 8,
  enlight: 9,
  specialist: 11,
} as const;

/** The desks are no partitions, but each numbers its broadcasts as one does. */
export const DESK_PARTITIONS: Record<string, number> = { tes: 1000, enlight: 1001, risk: 1002 };
export const MESSAGE_ID_BYTES = 16;
/** An ApplSeqNum of a desk is its frame, and within that the event and the part. */
const PER_EVENT = 4;
export const PER_FRAME = 2 ** 20;

/** Whose reports they are. */
export interface Audience {
  readonly gateway: Gateway;
  readonly party: Party;
  readonly memberNumber: number;
  readonly visibility: Visibility;
}

/** Turns the events that concern a session into the messages of one of ETI's data streams. */
export interface Stream {
  /** `request` is the one that has caused the event, if it still waits for its answer. */
  take(events: OutputReader, request?: Request): void;
}

/** Where a stream's messages go. */
export interface Sink {
  readonly isResend: boolean;
  /** Takes the message's ApplMsgID, which holds only for now, or its ApplSeqNum. Undefined drops it. */
  writerFor(id: Buffer | number): EtiWriter | undefined;
}

/** The place of an event in its log. Big-endian, since members compare these byte by byte. */
export function putMessageId(id: Buffer, frame: number, count: number, part: number): Buffer {
  id.writeUInt32BE(Math.floor(frame / 2 ** 32), 0);
  id.writeUInt32BE(frame % 2 ** 32, 4);
  id.writeUInt32BE(count, 8);
  id.writeUInt32BE(part, 12);
  return id;
}

export function listingAt({ gateway }: Audience, instrument: number): Listing {
  const { listings, names } = gateway.control.state;
  return listings.find(names.instrument(instrument)!)!;
}

/** The present event as the session may see it, if at all. */
export function reportTo(
  { party, visibility }: Audience,
  events: OutputReader,
): Report | undefined {
  return reportFor(party, visibility, 'all', events.delivery);
}

export function responseHeader({ number, timeUs }: Request, nowUs: number): EtiValues {
  const times = {
    RequestTime: timeUs,
    TrdRegTSTimeIn: timeUs,
    TrdRegTSTimeOut: nowUs,
    ResponseIn: nowUs,
  };
  return { ...times, MsgSeqNum: number, SendingTime: nowUs, LastFragment: 1 };
}

const messageId = Buffer.alloc(MESSAGE_ID_BYTES);

/** Gives a stream's messages their headers. Each id follows from the log, so any gateway gives the same. */
export class Channel {
  constructor(
    readonly audience: Audience,
    private readonly applId: number,
    private readonly subscription: number | undefined,
    private readonly sink: Sink,
  ) {}

  get isResend(): boolean {
    return this.sink.isResend;
  }

  /** A broadcast with an ApplMsgID, or with `request` a response. `part` tells an event's messages apart. */
  send(
    layout: EtiLayout,
    events: OutputReader,
    part: number,
    request: Request | undefined,
    ...values: EtiValues[]
  ): void {
    const ApplMsgID = putMessageId(messageId, events.frame, events.count, part);
    const { timeUs } = events;
    const nowUs = 1000 * marketTimeMs(this.audience.gateway.context.clock);
    const header: EtiValues = {
      RequestTime: request?.timeUs,
      TrdRegTSTimeIn: timeUs,
      TrdRegTSTimeOut: timeUs,
      ResponseIn: request && nowUs,
      NotificationIn: request ? undefined : nowUs,
      SendingTime: nowUs,
      MsgSeqNum: request?.number,
      ApplSubID: this.subscription,
      PartitionID: Number(events.log),
      ApplID: this.applId,
      ApplMsgID,
      ApplResendFlag: request ? undefined : Number(this.sink.isResend),
      LastFragment: 1,
    };
    this.sink.writerFor(ApplMsgID)?.add(layout, header, ...values);
  }

  sendNumbered(
    layout: EtiLayout,
    { log }: OutputReader,
    ApplSeqNum: number,
    ...values: EtiValues[]
  ): void {
    const header: EtiValues = {
      SendingTime: 1000 * marketTimeMs(this.audience.gateway.context.clock),
      ApplSeqNum,
      ApplSubID: this.subscription,
      PartitionID: DESK_PARTITIONS[log] ?? Number(log),
      ApplResendFlag: Number(this.sink.isResend),
      ApplID: this.applId,
      LastFragment: 1,
    };
    this.sink.writerFor(ApplSeqNum)?.add(layout, header, ...values);
  }

  sendOfDesk(layout: EtiLayout, events: OutputReader, part: number, ...values: EtiValues[]): void {
    this.sendNumbered(
      layout,
      events,
      events.frame * PER_FRAME + events.count * PER_EVENT + part,
      ...values,
    );
  }
}
