import { FIELDS, type FieldName } from '../dictionary/fields.js';
import { SOH } from './framer.js';
import type { Message } from './message.js';

export const BEGIN_STRING = 'FIX.4.4';
/** An error can quote what it was about, and that can be as long as a message. */
const MAX_VALUE_LENGTH = 600;
const ZERO = 48;

export type Fields = { [Name in FieldName]?: string | number | undefined };

const PREFIXES = new Map(Object.entries(FIELDS).map(([name, { tag }]) => [name, `${tag}=`]));

/** The fields in the order given, less those that have no value. No value can end its field early. */
export function render(fields: Fields): string {
  let text = '';
  for (const name in fields) {
    let value = fields[name as FieldName];
    if (value === undefined || value === '') {
      continue;
    }
    if (typeof value === 'string' && (value.length > MAX_VALUE_LENGTH || value.includes(SOH))) {
      value = value.slice(0, MAX_VALUE_LENGTH).replaceAll(SOH, ' ');
    }
    text += PREFIXES.get(name)! + value + SOH;
  }
  return text;
}

/** The header fields that lead a reject back through a hub. They go before its body. */
export function returnRouteOf(message: Message): string {
  return render({
    OnBehalfOfCompID: message.get('DeliverToCompID'),
    OnBehalfOfSubID: message.get('DeliverToSubID'),
    OnBehalfOfLocationID: message.get('DeliverToLocationID'),
    DeliverToCompID: message.get('OnBehalfOfCompID'),
    DeliverToSubID: message.get('OnBehalfOfSubID'),
    DeliverToLocationID: message.get('OnBehalfOfLocationID'),
  });
}

export function renderGroup(count: FieldName, entries: string[]): string {
  return render({ [count]: entries.length }) + entries.join('');
}

/** Puts BeginString and BodyLength before each message, and CheckSum behind it. */
export function frame(messages: string[]): Buffer {
  const ends: number[] = [];
  let text = '';
  let bytes = 0;
  for (const message of messages) {
    const length = Buffer.byteLength(message);
    const head = `8=${BEGIN_STRING}${SOH}9=${length}${SOH}`;
    text += `${head}${message}10=000${SOH}`;
    ends.push((bytes += head.length + length + 7));
  }
  const buffer = Buffer.from(text);
  let start = 0;
  for (const end of ends) {
    let sum = 0;
    for (let at = start; at < end - 7; at++) {
      sum += buffer[at]!;
    }
    sum %= 256;
    buffer[end - 4] = ZERO + Math.floor(sum / 100);
    buffer[end - 3] = ZERO + (Math.floor(sum / 10) % 10);
    buffer[end - 2] = ZERO + (sum % 10);
    start = end;
  }
  return buffer;
}
