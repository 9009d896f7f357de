import type { VenueEvent } from '../events/public-types.js';
import type {
  OperatorTokenIssued,
  PasswordIssued,
  TokenIssued,
} from '../messages/member-events.js';
import type { Role } from '../vocabulary.js';

/** The path of the WebSocket on a gateway. */
export const SESSION_PATH = '/v1/session';
export const MAX_MESSAGE_BYTES = 1024 * 1024;
export const MAX_COMMANDS_PER_MESSAGE = 1000;
export const MAX_UNDECIDED = 1000;
export const HEARTBEAT_MS = 1000;

export type RequestId = string | number;

/** `own` is what the session's own commands cause, and `none` leaves only the direct answers. */
export const REPORT_SCOPES = ['all', 'own', 'none'] as const;
export type ReportScope = (typeof REPORT_SCOPES)[number];

/** The first message on a connection. Its encoding is the one that the gateway answers in. */
export interface Logon {
  op: 'logon';
  token: string;
  /** To go on with an earlier session: its number, and the last cursor seen of each log. */
  session?: number | undefined;
  cursors?: string[] | undefined;
  /** Rises with each try, so that a logon which a hung gateway passes on late replaces nothing. */
  attempt?: number | undefined;
  /**
   * The instruments of all commands that the session still awaits an answer to. With this, a resume
   * does not wait for a partition that is behind.
   */
  unanswered?: string[] | undefined;
  reports?: ReportScope | undefined;
  /** Asks for a `stop-moved` when a trailing stop has moved, at most once a second for an order. */
  stopMoves?: boolean | undefined;
  /** Lets the gateway put several events into one message, as an array. */
  batch?: boolean | undefined;
  /** Lets it use msgpackr's record extension in such an array, which names each field only once. */
  records?: boolean | undefined;
  /** The layout that the gateway offered, to speak in the venue's own records from here on. */
  layout?: number | undefined;
}

export type Report = (VenueEvent | TokenIssued | OperatorTokenIssued | PasswordIssued) & {
  /** Where to resume after this report. Absent on answers that no partition gave. */
  cursor?: string;
  /** On the direct answer to a command. */
  requestId?: RequestId;
  /** On the other events that a command of this session caused: that command's `requestId`. */
  causedBy?: RequestId;
};

/** Every reason for which a gateway ends a connection, and whether connecting again can help. */
export const LOGOFF_REASONS = {
  'bad-logon': { retry: false, meaning: 'The first message is not a valid logon' },
  'bad-token': { retry: false, meaning: 'The token is unknown, or has been replaced or revoked' },
  'rights-changed': { retry: true, meaning: 'The role or group of the user has been changed' },
  'unknown-session': { retry: false, meaning: 'The session to resume is not one of this user' },
  fault: { retry: false, meaning: 'The gateway failed on a command of this connection' },
  replaced: { retry: false, meaning: 'The session logged on again on another connection' },
  'bad-message': { retry: false, meaning: 'An ETI message has a wrong length or sequence number' },
  throttled: { retry: true, meaning: 'An ETI session has gone on sending far past its throttle' },
  'logon-timeout': { retry: true, meaning: 'No logon came in time' },
  'too-many-sessions': { retry: true, meaning: 'The user or its member has its most sessions' },
  'too-many-connections': { retry: true, meaning: 'The port or the address has its most' },
  'too-many-failures': { retry: true, meaning: 'The token is unknown, as many before it were' },
  'slow-reader': { retry: true, meaning: 'Too many reports wait for the connection' },
  silent: { retry: true, meaning: 'The connection answers no pings' },
  reset: { retry: true, meaning: 'The test venue has been reset, and knows no earlier session' },
  unavailable: { retry: true, meaning: 'The gateway is starting or stopping, or was cut off' },
} as const;
export type LogoffReason = keyof typeof LOGOFF_REASONS;

/** What a gateway says about the session itself. */
export type SessionEvent =
  /** Missed reports follow, and then `ready`. The operator has no member and no role. */
  | { event: 'logged-on'; session: number; member: string | null; user: string; role?: Role }
  /**
   * A command of an earlier connection that has not been answered by now never took effect. For a
   * desk's commands, the answer to a `sync` that names the desk tells that. For the instruments
   * that are `undecided`, the event `decided` does.
   */
  | { event: 'ready'; cursors: string[]; undecided?: string[] }
  | { event: 'decided' }
  | { event: 'heartbeat'; cursors: string[] }
  /** That log's missed reports are gone. Its open orders follow as `restated`. */
  | { event: 'cursor-expired'; log: string }
  | { event: 'logged-off'; reason: LogoffReason; message: string };

export type GatewayMessage = Report | SessionEvent;
