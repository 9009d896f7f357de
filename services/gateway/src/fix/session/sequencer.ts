import { skewMs, type Clock } from '@parkett/log';
import { checkMessage, Fault } from '../check-message.js';
import { SESSION_TYPES } from '../dictionary/messages.js';
import type { FixOutbox } from '../outbox/outbox.js';
import type { NumberRanges } from '../store/number-ranges.js';
import { BEGIN_STRING, render } from '../wire/encode.js';
import type { Message } from '../wire/message.js';
import { parseFixTime } from '../wire/values.js';

export const MAX_CLOCK_DIFFERENCE_MS = 120_000;
/** Further messages beyond a gap are dropped. The resend that was asked for brings them again. */
const MAX_AHEAD_BYTES = 1024 * 1024;
/** A resend that has brought nothing for this long is asked for again. */
const RESEND_PATIENCE_MS = 10_000;

export interface Counterpart {
  readonly member: string;
  readonly target: string;
  readonly outbox: FixOutbox;
  /** The inbound numbers that have been dealt with, on this connection or an earlier one. */
  readonly received: NumberRanges;
  readonly takesInput: boolean;
  readonly clock: Clock;
  /** Gets each application message once, in order, and adds it to `received` when it is done. */
  onApplication(message: Message): void;
  onResendRequest(from: number, to: number): void;
  onReset(logon: Message): void;
  onLogout(): void;
  logOut(text: string): void;
}

export function tooLow(expected: number, number: number): string {
  return `MsgSeqNum too low, expecting ${expected} but received ${number}`;
}

/** The rules of the FIX session layer for inbound messages: their order, gaps and repeats. */
export class Sequencer {
  private expected = 1;
  /** Messages beyond a gap. Null stands for one that has been acted on out of turn. */
  private readonly ahead = new Map<number, Message | null>();
  private aheadBytes = 0;
  /** The number that showed the gap for which a resend is under way, or 0. */
  private gapEnd = 0;
  private progressMs = 0;

  constructor(private readonly session: Counterpart) {}

  /** Starts behind a Logon, which has been answered. */
  begin(logon: Message): void {
    this.ahead.clear();
    this.aheadBytes = this.gapEnd = 0;
    this.expected = this.session.received.firstMissing;
    this.passOver(logon);
  }

  receive(message: Message): void {
    const { number, type } = message;
    if (!this.isOfThisSession(message)) {
      return;
    }
    if (type === 'A' && message.isSet('ResetSeqNumFlag') && number === 1) {
      this.session.onReset(message);
    } else if (type === '4' && !message.isSet('GapFillFlag')) {
      this.onSequenceReset(message);
    } else if (type === '5') {
      // A gap stays open, and is filled after the next Logon.
      this.passIfDue(message);
      this.session.onLogout();
    } else if (number < this.expected) {
      this.onTooLow(message);
    } else if (number === this.expected) {
      this.take(message);
    } else if (type === '2' && checkMessage(message) === undefined) {
      // If each side waited for its own gap to be filled first, neither ever would be.
      this.serveResend(message);
      this.passOver(message);
    } else {
      this.keepAhead(number, message);
    }
    this.takeAhead();
  }

  /** Goes on with the messages that came early, as far as they follow without a gap. */
  takeAhead(): void {
    while (this.ahead.has(this.expected) && this.session.takesInput) {
      const message = this.ahead.get(this.expected);
      this.forget(this.expected);
      if (message) {
        this.take(message);
      } else {
        this.session.received.add(this.expected++);
      }
      this.session.outbox.endStep();
    }
    if (this.expected > this.gapEnd) {
      this.gapEnd = 0;
    }
    if (this.gapEnd === 0 && this.ahead.size > 0 && this.session.takesInput) {
      this.askForResend([...this.ahead.keys()].reduce((a, b) => Math.max(a, b)));
    }
  }

  onTick(): void {
    if (this.gapEnd > 0 && this.session.clock.nowMs() - this.progressMs > RESEND_PATIENCE_MS) {
      this.askForResend(this.gapEnd);
    }
  }

  private isOfThisSession(message: Message): boolean {
    const { member, target } = this.session;
    const sentMs = parseFixTime(message.get('SendingTime') ?? '');
    if (message.get('BeginString') !== BEGIN_STRING) {
      this.passIfDue(message);
      this.session.logOut(`Incorrect BeginString; it must be ${BEGIN_STRING}`);
    } else if (Number.isNaN(message.number)) {
      this.session.logOut('MsgSeqNum (34) is missing, or is no number');
    } else if (
      (message.get('SenderCompID') || member) !== member ||
      (message.get('TargetCompID') || target) !== target
    ) {
      const text = `this session's SenderCompID is ${member}, and its TargetCompID ${target}`;
      this.passIfDue(message);
      this.reject(message, new Fault('comp-id', undefined, text));
    } else if (skewMs(this.session.clock, sentMs) > MAX_CLOCK_DIFFERENCE_MS) {
      const text = `it must be in UTC, within ${MAX_CLOCK_DIFFERENCE_MS / 1000} s of the venue's`;
      this.passIfDue(message);
      this.reject(message, new Fault('sending-time', 52, text));
    } else {
      return true;
    }
    return false;
  }

  private take(message: Message): void {
    const { number, type } = message;
    const { received, outbox } = this.session;
    this.expected++;
    this.progressMs = this.session.clock.nowMs();
    const fault = checkMessage(message) ?? checkPossDup(message);
    if (type === '4' && fault === undefined) {
      received.add(number);
      return this.moveOn(message);
    }
    if (received.has(number)) {
      // It came on an earlier connection, behind one that was lost with a gateway.
      return;
    }
    if (fault === undefined && !SESSION_TYPES.has(type)) {
      return this.session.onApplication(message);
    }
    received.add(number);
    if (fault !== undefined) {
      this.reject(message, fault);
    } else if (type === '1') {
      outbox.sendOnce('0', render({ TestReqID: message.get('TestReqID') }));
    } else if (type === '2') {
      this.serveResend(message);
    } else if (type === 'A') {
      this.session.logOut('a further Logon needs ResetSeqNumFlag Y and MsgSeqNum 1');
    }
  }

  private onTooLow(message: Message): void {
    if (!message.isSet('PossDupFlag')) {
      return this.session.logOut(tooLow(this.expected, message.number));
    }
    const fault = checkPossDup(message);
    if (fault !== undefined) {
      this.reject(message, fault);
    }
  }

  /** In its reset mode, the message's own number does not count. */
  private onSequenceReset(message: Message): void {
    const fault = checkMessage(message);
    if (fault === undefined) {
      this.moveOn(message);
    } else {
      this.reject(message, fault);
    }
  }

  private moveOn(message: Message): void {
    const next = Number(message.get('NewSeqNo'));
    if (next < this.expected) {
      const text = `NewSeqNo ${next} would lower the expected number ${this.expected}`;
      this.reject(message, new Fault('wrong-value', 36, text));
    } else if (next > this.expected) {
      this.session.received.add(this.expected, next);
      this.expected = next;
      [...this.ahead.keys()].filter((number) => number < next).forEach((one) => this.forget(one));
    }
  }

  private serveResend(message: Message): void {
    const from = Number(message.get('BeginSeqNo'));
    const to = Number(message.get('EndSeqNo')) || Infinity;
    const last = Math.min(to, this.session.outbox.nextOut - 1);
    if (from < 1 || from > last) {
      this.reject(message, new Fault('wrong-value', 7, `BeginSeqNo must be from 1 to ${last}`));
    } else {
      this.session.onResendRequest(from, last);
    }
  }

  /** Counts a message that has been acted on, now or when its turn comes. */
  private passOver(message: Message): void {
    if (!this.passIfDue(message)) {
      this.keepAhead(message.number, null);
    }
  }

  private passIfDue({ number }: Message): boolean {
    if (number === this.expected) {
      this.session.received.add(this.expected++);
    }
    return number < this.expected;
  }

  private keepAhead(number: number, message: Message | null): void {
    if (!this.ahead.has(number) && this.aheadBytes < MAX_AHEAD_BYTES) {
      this.ahead.set(number, message);
      this.aheadBytes += weightOf(message);
    }
    if (this.gapEnd === 0) {
      this.askForResend(number);
    }
  }

  private forget(number: number): void {
    this.aheadBytes -= weightOf(this.ahead.get(number));
    this.ahead.delete(number);
  }

  private askForResend(gapEnd: number): void {
    this.gapEnd = gapEnd;
    this.progressMs = this.session.clock.nowMs();
    this.session.outbox.sendOnce('2', render({ BeginSeqNo: this.expected, EndSeqNo: 0 }));
  }

  private reject(message: Message, fault: Fault): void {
    this.session.outbox.send('3', fault.render(message));
    if (fault.reason === 'comp-id' || fault.reason === 'sending-time') {
      this.session.logOut(fault.text);
    }
  }
}

function weightOf(message: Message | null | undefined): number {
  return message?.bytes ?? 100;
}

function checkPossDup(message: Message): Fault | undefined {
  if (!message.isSet('PossDupFlag') || message.type === '4') {
    return undefined;
  }
  const first = message.get('OrigSendingTime');
  if (first === undefined) {
    return new Fault('missing-tag', 122, 'PossDupFlag needs OrigSendingTime (122)');
  }
  return parseFixTime(first) > parseFixTime(message.get('SendingTime') ?? '')
    ? new Fault('sending-time', 122, 'OrigSendingTime is later than SendingTime')
    : undefined;
}
