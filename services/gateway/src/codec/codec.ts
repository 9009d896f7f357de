/// <reference path="./msgpackr-no-eval.d.ts" />
import { messageOf } from '@parkett/log';
import { checkShape, MAX_COMMANDS_PER_MESSAGE, Rejection } from '@parkett/schema';
import { Packr } from 'msgpackr/index-no-eval';

// Members' bytes only ever meet the build of msgpackr that can't make functions.
const packr = new Packr({ useRecords: false, structuredClone: false, int64AsType: 'number' });

/** Gives a `Rejection` for bytes that are no value. */
export function decodeValue(data: Buffer, binary: boolean): unknown {
  try {
    checkShape(data, binary);
    return binary ? packr.unpack(data) : JSON.parse(data.toString());
  } catch (error) {
    const format = binary ? 'MessagePack' : 'JSON';
    return new Rejection('malformed', `the message is not usable ${format}: ${messageOf(error)}`);
  }
}

/** A text message is JSON and a binary one is MessagePack. It holds a command or an array of them. */
export function decodeCommands(data: Buffer, binary: boolean): unknown[] | Rejection {
  const value = decodeValue(data, binary);
  if (value instanceof Rejection) {
    return value;
  }
  if (!Array.isArray(value)) {
    return [value];
  }
  return checkCount(value.length) ?? value;
}

export function checkCount(commands: number): Rejection | undefined {
  if (commands > 0 && commands <= MAX_COMMANDS_PER_MESSAGE) return undefined;
  const message = `a message holds 1 to ${MAX_COMMANDS_PER_MESSAGE} commands, not ${commands}`;
  return new Rejection('malformed', message);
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
