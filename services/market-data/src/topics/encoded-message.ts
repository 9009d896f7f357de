import type { FeedMessage } from '@parkett/feed';
import { Packr } from 'msgpackr';

const packr = new Packr({ useRecords: false, variableMapSize: true });

/** A message that is encoded at most once in each encoding, however many get it. */
export class EncodedMessage {
  private json: Buffer | undefined;
  private msgpack: Buffer | undefined;

  constructor(private readonly message: FeedMessage) {}

  bytes(binary: boolean): Buffer {
    if (binary) return (this.msgpack ??= packr.pack(this.message));
    return (this.json ??= Buffer.from(JSON.stringify(this.message)));
  }
}
