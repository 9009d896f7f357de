import { skewMs, type Clock } from '@parkett/log';
import { checkMessage } from '../check-message.js';
import type { Head } from '../store/batch.js';
import { BEGIN_STRING, render } from '../wire/encode.js';
import type { Message } from '../wire/message.js';
import { parseFixTime } from '../wire/values.js';
import { MAX_CLOCK_DIFFERENCE_MS, tooLow } from './sequencer.js';

export const TRADING = 'PARKETT';
export const DROP_COPY = 'PARKETT-COPY';
const DAY_MS = 24 * 60 * 60 * 1000;
const MAX_HEARTBEAT_SECONDS = 3600;

/** What is wrong with a Logon, as far as it can be told without the venue. */
export function checkLogon(logon: Message, clock: Clock): string | undefined {
  const target = logon.get('TargetCompID');
  const fault = checkMessage(logon);
  if (logon.get('BeginString') !== BEGIN_STRING) {
    return `BeginString must be ${BEGIN_STRING}`;
  }
  if (fault !== undefined) {
    return fault.text;
  }
  if (target !== TRADING && target !== DROP_COPY) {
    return `TargetCompID must be ${TRADING}, or ${DROP_COPY} for a drop copy`;
  }
  if (skewMs(clock, parseFixTime(logon.get('SendingTime')!)) > MAX_CLOCK_DIFFERENCE_MS) {
    return `SendingTime must be in UTC, within ${MAX_CLOCK_DIFFERENCE_MS / 1000} s of the venue's`;
  }
  if (logon.get('EncryptMethod') !== '0') {
    return 'EncryptMethod (98) must be 0; use TLS for encryption';
  }
  const seconds = Number(logon.get('HeartBtInt'));
  if (seconds < 0 || seconds > MAX_HEARTBEAT_SECONDS) {
    return `HeartBtInt (108) must be from 0 to ${MAX_HEARTBEAT_SECONDS}`;
  }
  if (logon.number < 1 || (logon.isSet('ResetSeqNumFlag') && logon.number !== 1)) {
    return 'MsgSeqNum must be 1 with ResetSeqNumFlag, and 1 or more without';
  }
  return undefined;
}

/** The member can't expect a message that the venue has yet to number. */
export function checkExpected(logon: Message, nextOut: number): string | undefined {
  const wanted = Number(logon.get('NextExpectedMsgSeqNum'));
  return wanted > nextOut
    ? `NextExpectedMsgSeqNum ${wanted} is above the next number, ${nextOut}`
    : undefined;
}

export function checkNumber({ number }: Message, expected: number): string | undefined {
  return number < expected ? tooLow(expected, number) : undefined;
}

/**
 * Engines start each session day from number 1, and most do not say so. Without the flag, that is
 * taken as a reset only once a day, so that an engine which has lost its numbers is still noticed.
 */
export function startsAfresh(logon: Message, head: Head | undefined, nowMs: number): boolean {
  const dayOf = (timeMs: number): number => Math.floor(timeMs / DAY_MS);
  const isNewDay = head !== undefined && dayOf(head.beganMs) < dayOf(nowMs);
  return logon.isSet('ResetSeqNumFlag') || (logon.number === 1 && isNewDay);
}

/** The header fields that address a message to the sender of this Logon. */
export function routeBack(logon: Message): string {
  return render({
    SenderCompID: logon.get('TargetCompID') || TRADING,
    TargetCompID: logon.get('SenderCompID'),
    SenderSubID: logon.get('TargetSubID'),
    TargetSubID: logon.get('SenderSubID'),
  });
}

export function renderLogonReply(logon: Message): string {
  return render({
    EncryptMethod: 0,
    HeartBtInt: Number(logon.get('HeartBtInt')),
    ResetSeqNumFlag: logon.isSet('ResetSeqNumFlag') ? 'Y' : undefined,
  });
}
