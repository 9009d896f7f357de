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
const PLAIN_FIELDS = 13;

export function encodeNote(note: Note): string {
  const { generation, number, type, id, target, root, instrument, side, quantity } = note;
  const flags = [note.extended ? 'Y' : '', note.forOtherMember ? 'Y' : ''];
  const fields = [generation, number, type, id, target, root, instrument, side, quantity];
  return START + [...fields, ...flags, note.account, note.unkept, note.security].join(SOH);
}

export function decodeNote(text: unknown): Note | undefined {
  if (typeof text !== 'string' || !(text.startsWith(START) || text.startsWith(FIRST_START))) {
    return undefined;
  }
  const fields = text.slice(START.length).split(SOH);
  if (text.startsWith(FIRST_START)) fields.splice(PLAIN_FIELDS - 1, 0, '');
  return {
    generation: Number(fields[0]),
    number: Number(fields[1]),
    type: fields[2]!,
    id: fields[3]!,
    target: fields[4]!,
    root: fields[5]!,
    instrument: fields[6]!,
    side: fields[7]!,
    quantity: fields[8]!,
    extended: fields[9] === 'Y',
    forOtherMember: fields[10] === 'Y',
    account: fields[11]!,
    unkept: fields[12]!,
    security: fields.slice(PLAIN_FIELDS).join(SOH),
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
