// What `parkett/testing` shows its users. It names only the schema's types, so it stands alone in the package.
import type { AnswerName, CommandInput, Endpoints, Report } from '@parkett/schema';

export interface VenueOptions {
  /** The first market time. `2026-01-05T09:00:00+01:00` by default; with no offset it is Frankfurt's. */
  clock?: string | Date | undefined;
  /** Decides the random ends of calls and the random peaks. */
  seed?: number | undefined;
  /** Seconds of market time for each real second. By default, time stands still. */
  pace?: number | undefined;
  /** 1 by default. */
  partitions?: number | undefined;
  /** Commands a real second that a session may send. By default there is no bound. */
  throttle?: number | undefined;
  /** `127.0.0.1` by default. */
  host?: string | undefined;
  /** Each port is a free one by default. */
  port?: number | undefined;
  fixPort?: number | undefined;
  etiPort?: number | undefined;
  marketDataPort?: number | undefined;
  /** Where the datagrams of EOBI's two channels go, as `host:port`. Without them, EOBI is off. */
  eobi?: string | undefined;
  eobiSnapshot?: string | undefined;
  /** Files in PEM, for TLS on every port. */
  tlsCert?: string | undefined;
  tlsKey?: string | undefined;
  /** The services log to standard output from this level on. They are `silent` by default. */
  logLevel?: 'debug' | 'info' | 'warn' | 'error' | 'silent' | undefined;
}

/** As `parkett member add --json` prints it. */
export interface NewMember {
  member: string;
  user: string;
  token: string;
  eti: { sessionId: number; userId: number; password: string };
}

export interface TestVenue {
  /** For HTTP, WebSocket and the console. */
  readonly url: string;
  readonly endpoints: Endpoints;
  /** The operator's. A reset keeps it. */
  readonly token: string;
  /** The market time. */
  readonly now: Date;
  /** Gives a command as the operator. Resolves with its answer, which may be `rejected`, once all that it has caused is sent. */
  send<Input extends CommandInput>(
    command: Input,
  ): Promise<Extract<Report, { event: AnswerName<Input['op']> | 'rejected' }>>;
  addMember(id: string): Promise<NewMember>;
  /** Takes a duration like `10m`, or milliseconds. Resolves once all that follows from it is sent. */
  advance(duration: string | number): Promise<void>;
  /** The same, up to a time like `17:30` or `2026-01-06T09:00:00+01:00`. */
  advanceTo(time: string | Date): Promise<void>;
  /** Makes it an empty venue at the first time, on the same ports. Every connection ends. */
  reset(): Promise<void>;
  close(): Promise<void>;
}

export type StartVenue = (options?: VenueOptions) => Promise<TestVenue>;
