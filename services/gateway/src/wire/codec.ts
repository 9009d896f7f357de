/// <reference path="./msgpackr-no-eval.d.ts" />
import { messageOf } from '@parkett/log';
import { checkShape, MAX_COMMANDS_PER_MESSAGE, Refusal } from '@parkett/schema';
import { Packr } from 'msgpackr/index-no-eval';

// Members' bytes only ever meet the build of msgpackr that can't make functions.
const packr = new Packr({ useRecords: false, structuredClone: false, int64AsType: 'number' });

/** A text message is JSON and a binary one is MessagePack. It holds a command or an array of them. */
export function decodeCommands(data: Buffer, binary: boolean): unknown[] | Refusal {
  let value: unknown;
  try {
    checkShape(data, binary);
    value = binary ? packr.unpack(data) : JSON.parse(data.toString());
  } catch (error) {
    const format = binary ? 'MessagePack' : 'JSON';
    return new Refusal('malformed', `the message is not usable ${format}: ${messageOf(error)}`);
  }
  if (!Array.isArray(value)) {
    return [value];
  }
  if (value.length === 0 || value.length > MAX_COMMANDS_PER_MESSAGE) {
    const message = `a message holds 1 to ${MAX_COMMANDS_PER_MESSAGE} commands, not ${value.length}`;
    return new Refusal('malformed', message);
  }
  return value;
}

const recordPackr = new Packr({ useRecords: true });
/** With fewer events, defining the records costs more than it saves. */
const MIN_EVENTS_FOR_RECORDS = 12;

export function encodeMessage(
  message: unknown,
  binary: boolean,
  records: boolean,
): Buffer | string {
  if (binary && records && Array.isArray(message) && message.length >= MIN_EVENTS_FOR_RECORDS) {
    return recordPackr.pack(message);
  }
  return binary ? packr.pack(message) : JSON.stringify(message);
}
