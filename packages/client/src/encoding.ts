import {
  checkShape,
  MAX_MESSAGE_BYTES,
  type CommandInput,
  type GatewayMessage,
  type RequestId,
} from '@parkett/schema';
import { Packr, Unpackr, type Options } from 'msgpackr';

// The general form of messages: MessagePack if they are binary, and else JSON.

// Like JSON, it leaves out fields that are undefined. The library's types lack that option.
const packr = new Packr({ useRecords: false, skipValues: [undefined] } as Options);

const unpackr = new Unpackr({ useRecords: true, mapsAsObjects: true });

/** A command as the caller gave it, and the id that its answer will have. */
export interface Outgoing {
  readonly requestId: RequestId;
  readonly input: CommandInput;
}

export type Identified = CommandInput & { requestId: RequestId };

export function identify({ requestId, input }: Outgoing): Identified {
  // Adding a field behind a spread would make each copy several times as dear.
  const identified = { requestId, ...input };
  identified.requestId = requestId;
  return identified as Identified;
}

export function encode(value: unknown, binary: boolean): Buffer {
  return binary ? packr.pack(value) : Buffer.from(JSON.stringify(value));
}

/** Throws if the gateway would refuse the whole message, as it could not say for which command. */
export function encodeChecked(value: Identified | Identified[], binary: boolean): Buffer {
  const data = encode(value, binary);
  if (data.length <= MAX_MESSAGE_BYTES) checkShape(data, binary);
  return data;
}

export function decode(data: Buffer, binary: boolean): GatewayMessage[] {
  const decoded: unknown = binary ? unpackr.unpack(data) : JSON.parse(data.toString());
  // A connection that is refused at once is answered before batching is on.
  return (Array.isArray(decoded) ? decoded : [decoded]) as GatewayMessage[];
}
