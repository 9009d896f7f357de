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
  /** The instrument as the member named it, rendered. */
  security: string;
}

/** No `requestId` has a control character, so none can pass for a note. The digit is the version. */
const START = `${SOH}1${SOH}`;
const PLAIN_FIELDS = 12;

export function encodeNote(note: Note): string {
  const { generation, number, type, id, target, root, instrument, side, quantity } = note;
  const flags = [note.extended ? 'Y' : '', note.forOtherMember ? 'Y' : ''];
  const fields = [generation, number, type, id, target, root, instrument, side, quantity];
  return START + [...fields, ...flags, note.account, note.security].join(SOH);
}

export function decodeNote(text: unknown): Note | undefined {
  if (typeof text !== 'string' || !text.startsWith(START)) {
    return undefined;
  }
  const fields = text.slice(START.length).split(SOH);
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
    security: fields.slice(PLAIN_FIELDS).join(SOH),
  };
}

/** The fields that each report on the order repeats. */
export function echoOf({ account, security }: Note): string {
  return render({ Account: account }) + security;
}
