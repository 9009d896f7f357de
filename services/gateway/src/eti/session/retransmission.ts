import { DamagedError, firstWholeOutput, outputStream, TrimmedError } from '@parkett/log';
import { isDesk, RecordError, Rejection } from '@parkett/schema';
import { ETI, MessageWriter } from '@parkett/t7';
import { OutputReader, SpecialistReader } from '../../session/output-reader.js';
import { firstMemberOf, hasHeader, secondMemberOf } from '../../session/viewer.js';
import { COSTS } from '../../shares/work.js';
import {
  APPL_IDS,
  DESK_PARTITIONS,
  MESSAGE_ID_BYTES,
  PER_FRAME,
  putMessageId,
  type Audience,
  type Sink,
} from '../reports/channel.js';
import { requireTrader } from '../reports/specialist-stream.js';
import { openStream } from '../reports/streams.js';
import {
  choice,
  need,
  type EtiMessage,
  type EtiWriter,
  type Handlers,
  type Host,
  type Request,
} from '../request.js';

/** Of one response. The member asks again from where it ends. */
const MAX_MESSAGES = 1000;
const BY_MESSAGE_ID = {
  [APPL_IDS.session]: true,
  [APPL_IDS.listener]: true,
  [APPL_IDS.specialist]: true,
};
/** Each with the desk that has it if the request names no partition. */
const BY_NUMBER = {
  [APPL_IDS.trades]: undefined,
  [APPL_IDS.tesMaintenance]: 'tes',
  [APPL_IDS.tesTrades]: 'tes',
  [APPL_IDS.enlight]: 'enlight',
};

type Id = Buffer | number;

const compare = (a: Id, b: Id): number =>
  typeof a === 'number' ? a - (b as number) : a.compare(b as Buffer);

/** Keeps the messages after one id and up to another, as many as a response has room for. */
class Page<Key extends Id> implements Sink {
  readonly isResend = true;
  readonly writer: EtiWriter = new MessageWriter();
  count = 0;
  first: Key | undefined = undefined;
  last: Key | undefined = undefined;
  /** The first that it had no room for, or that lay beyond the end. */
  next: Key | undefined = undefined;

  constructor(
    private readonly after: Key | undefined,
    private readonly upTo: Key | undefined,
  ) {}

  writerFor(id: Id): EtiWriter | undefined {
    if (this.next !== undefined || (this.after !== undefined && compare(id, this.after) <= 0))
      return undefined;
    const kept = (typeof id === 'number' ? id : Buffer.from(id)) as Key;
    if (this.count === MAX_MESSAGES || (this.upTo !== undefined && compare(id, this.upTo) > 0)) {
      this.next = kept;
      return undefined;
    }
    this.first ??= kept;
    this.last = kept;
    this.count++;
    return this.writer;
  }
}

/** Makes a stream's messages again from the log. So it serves whichever gateway sent them first, if any did. */
export class Retransmission {
  readonly handlers: Handlers = [
    [
      ETI.RetransmitMEMessageRequest,
      (message, request) => this.host.hold(request, () => this.byMessageId(message, request)),
    ],
    [
      ETI.RetransmitRequest,
      (message, request) => this.host.hold(request, () => this.byNumber(message, request)),
    ],
  ];
  /** Where the last page of a partition's trades ended, which spares the next one the search. */
  private bookmark: { log: string; number: number; frame: number } | undefined;

  constructor(
    private readonly host: Host,
    private readonly audience: Audience,
    private readonly append: (messages: Buffer) => void,
  ) {}

  private async byMessageId(message: EtiMessage, request: Request): Promise<void> {
    need('RefApplID', choice(message, 'RefApplID', BY_MESSAGE_ID));
    const log = this.logOf(need('PartitionID', message.number('PartitionID')));
    if (isDesk(log)) throw new Rejection('invalid-value', 'a desk has no orders');
    const after = message.data('ApplBegMsgID');
    const page = new Page<Buffer>(after, message.data('ApplEndMsgID'));
    const end = await this.fill(page, message, log, after && Number(after.readBigUInt64BE()));
    this.host.respond(request, ETI.RetransmitMEMessageResponse, {
      ApplTotalMessageCount: page.count,
      ApplEndMsgID: page.last,
      // The rest of the log has not been searched, but all that it has lies before its end.
      RefApplLastMsgID: page.next
        ? putMessageId(Buffer.alloc(MESSAGE_ID_BYTES), end.next, 0, 0)
        : (page.last ?? after),
    });
    this.append(page.writer.take());
  }

  private async byNumber(message: EtiMessage, request: Request): Promise<void> {
    need('RefApplID', message.number('RefApplID'));
    const desk = choice(message, 'RefApplID', BY_NUMBER);
    const partition = message.number('PartitionID');
    const log = partition === undefined ? need('PartitionID', desk) : this.logOf(partition);
    const from = message.number('ApplBegSeqNum') ?? 1;
    const page = new Page<number>(from - 1, message.number('ApplEndSeqNum'));
    const { bookmark } = this;
    const marked = bookmark?.log === log && bookmark.number <= from ? bookmark.frame : undefined;
    const end = await this.fill(
      page,
      message,
      log,
      isDesk(log) ? Math.floor(from / PER_FRAME) || undefined : marked,
    );
    if (page.next !== undefined) this.bookmark = { log, number: page.next, frame: end.reached };
    this.host.respond(request, ETI.RetransmitResponse, {
      ApplTotalMessageCount: page.count,
      ApplEndSeqNum: page.last,
      RefApplLastSeqNum: page.next ?? page.last,
    });
    this.append(page.writer.take());
  }

  private logOf(partition: number): string {
    const log =
      Object.keys(DESK_PARTITIONS).find((desk) => DESK_PARTITIONS[desk] === partition) ??
      String(partition);
    if (!this.host.gateway.links.has(log)) {
      throw new Rejection('invalid-value', `the venue has no PartitionID ${partition}`);
    }
    return log;
  }

  /** With no frame, it starts at the oldest that the broker has. Gives the last frame read, and the log's next. */
  private async fill(
    page: Page<Buffer> | Page<number>,
    message: EtiMessage,
    log: string,
    frame: number | undefined,
  ): Promise<{ reached: number; next: number }> {
    const { audience, host } = this;
    const { gateway } = host;
    const account = gateway.accountOf(host.member);
    const link = gateway.links.get(log)!;
    const stream = openStream(
      audience,
      message.number('RefApplID')!,
      message.number('SubscriptionScope'),
      undefined,
      page,
    );
    const isSpecialist = message.number('RefApplID') === APPL_IDS.specialist;
    if (isSpecialist) requireTrader(audience);
    const isOwn = (events: OutputReader): boolean =>
      isSpecialist ||
      !hasHeader(events) ||
      firstMemberOf(events) === audience.memberNumber ||
      secondMemberOf(events) === audience.memberNumber;
    const slot = await account.slots.record.take();
    try {
      await link.catchUp();
      const { nextFrame: next } = link;
      let reached = frame || (await firstWholeOutput(gateway.context, outputStream(log)));
      if (reached >= next) return { reached, next };
      for await (const output of link.outputsFrom(reached)) {
        const { names } = gateway.control.state;
        const events = isSpecialist
          ? new SpecialistReader(log, output, names, audience.memberNumber)
          : new OutputReader(log, output, names);
        while (page.next === undefined && events.next()) if (isOwn(events)) stream.take(events);
        account.work.charge(output.body.length * COSTS.searchedBytes);
        reached = output.firstFrame;
        if (page.next !== undefined || output.lastFrame + 1 >= next || !host.isOpen) break;
      }
      return { reached, next };
    } catch (error) {
      if (![TrimmedError, DamagedError, RecordError].some((kind) => error instanceof kind))
        throw error;
      throw new Rejection(
        'invalid-value',
        'the venue no longer has the messages from there; ask with no beginning for those that it has',
      );
    } finally {
      slot();
    }
  }
}
