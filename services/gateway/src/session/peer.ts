import type { GatewayMessage, LogoffReason } from '@parkett/schema';
import type { Delivery } from './deliveries.js';
import type { OutputReader } from './output-reader.js';
import type { Share } from './viewer.js';

/** The member's end of a session, whatever protocol it speaks. */
export interface Peer {
  /** For the count of sessions. It is `websocket` if left out. */
  readonly protocol?: 'websocket' | 'http' | 'fix' | 'eti';
  /** A report that comes from a log has its `delivery`. */
  send(message: GatewayMessage, delivery?: Delivery): void;
  /** If it has this, it gets each event that names its member or that it has caused, and decides what to show. */
  takeEvent?(events: OutputReader): void;
  /** While this is set, it gets each record that is for its member as a specialist. */
  readonly takeSpecialistNote?: ((notes: OutputReader) => void) | undefined;
  /** If so, `sendRecord` takes the place of `send` for each event that has a fixed record. */
  readonly takesRecords?: boolean;
  /** `own` is whether a command of this session caused the event. */
  sendRecord?(events: OutputReader, share: Share, own: boolean): void;
  /** Its reports may come later than the gateway reads them, and one output in several turns. */
  readonly mayLag?: boolean;
  /** It is to be given nothing more for now. */
  readonly isCongested?: boolean;
  readonly unsentBytes?: number;
  close(reason: LogoffReason, message?: string): void;
  /** Drops the connection with no word, as a network would. */
  cut?(): void;
  setReading(reading: boolean): void;
  /** Resolves when what has been sent is on its way. */
  drained(): Promise<void>;
}
