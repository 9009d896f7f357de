import { render } from './wire/encode.js';
import { SOH } from './wire/framer.js';

/**
 * What the answer to a FIX message needs of that message. It travels through the log with the
 * command, so that any gateway can write the answer, and nothing has to be stored beforehand.
 */
export interface Note {
  generation: number;
  /** The message's MsgSeqNum. */
  number: number;
  type: string;
  /** Its ClOrdID, QuoteID or QuoteReqID. */
  id: string;
  /** Its OrigClOrdID. For a mass cancel or a quote cancel, the kind that was asked for. */
  target: string;
  /** The id by which the venue knows the order: the first ClOrdID of its chain. */
  root: string;
  instrument: string;
  side: string;
  quantity: string;
  /** Whether the message had tags that FIX 4.4 has not. */
  extended: boolean;
  forOtherMember: boolean;
  account: string;
  /** What the request had that the venue does not keep, in words. */
  unkept: string;
  /** The instrument as the member named it, rendered. */
  security: string;
}

/** No `requestId` has a control character, so none can pass for a note. The digit is the version. */
const startOf = (version: number): string => `${SOH}${version}${SOH}`;
const [FIRST_START, START] = [startOf(1), startOf(2)];
const VERSION_FIELD = START.slice(0, -1);

export function encodeNote(note: Note): string {
  const { generation, number, type, id, target, root, instrument, side, quantity } = note;
  const { account, unkept, security } = note;
  const [extended, forOther] = [note.extended ? 'Y' : '', note.forOtherMember ? 'Y' : ''];
  return [
    VERSION_FIELD,
    generation,
    number,
    type,
    id,
    target,
    root,
    instrument,
    side,
    quantity,
    extended,
    forOther,
    account,
    unkept,
    security,
  ].join(SOH);
}

export function decodeNote(text: unknown): Note | undefined {
  if (typeof text !== 'string' || !(text.startsWith(START) || text.startsWith(FIRST_START))) {
    return undefined;
  }
  let at = START.length;
  const next = (): string => {
    const end = text.indexOf(SOH, at);
    const field = text.slice(at, end < 0 ? undefined : end);
    at = end < 0 ? text.length : end + 1;
    return field;
  };
  return {
    generation: Number(next()),
    number: Number(next()),
    type: next(),
    id: next(),
    target: next(),
    root: next(),
    instrument: next(),
    side: next(),
    quantity: next(),
    extended: next() === 'Y',
    forOtherMember: next() === 'Y',
    account: next(),
    unkept: text.startsWith(START) ? next() : '',
    security: text.slice(at),
  };
}

/** The fields that each report on the order repeats. */
export function echoOf({ account, security }: Note): string {
  return render({ Account: account }) + security;
}

/** The Text for the answer to a request that was taken, but not in all its parts. */
export function noticeOf(note: Note | undefined): string | undefined {
  return note?.unkept ? `not kept: ${note.unkept}` : undefined;
}
