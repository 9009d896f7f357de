import { seal, sleep, unpack, unseal, type Context } from '@parkett/log';
import {
  querySubject,
  responseSubject,
  type Query,
  type QueryOutcome,
  type QueryRequest,
  type QueryResponse,
  type ResponsePart,
  type Sequences,
} from '@parkett/machine';
import type { Availability } from './availability.js';
import type { LogLink } from './log-link.js';

/** It doubles with each try, since a whole book can take long. */
const FIRST_TIMEOUT_MS = 1000;
const MAX_TIMEOUT_MS = 16_000;
const NO_LEADER_TIMEOUT_MS = 100;
const RETRY_MS = 3;
/** Reports that overtake an answer would make it look newer than it is, so it is asked for again. */
const MAX_OVERTAKEN = 3;

/** Whoever waits for the outcome of a query. */
export interface Asker {
  /** False once there is no use in asking again. */
  isWaiting(): boolean;
  /** The replica has spent this time, and has sent these bytes. */
  onCost(busyMs: number, bytes: number): void;
  /** Called at the answer's place among the log's outputs, which is behind this frame. */
  onEvents(events: Uint8Array, frame: number): void;
}

interface Attempt {
  parts: Uint8Array[];
  responder?: string;
  onResponse(response: QueryResponse, bytes: number): void;
}

/** A gateway's way to the leaders of the logs, for what changes nothing. */
export class QueryLink {
  private readonly attempts = new Map<number, Attempt>();
  private lastTicket = 0;

  constructor(
    private readonly context: Context,
    private readonly incarnation: string,
    private readonly links: ReadonlyMap<string, LogLink>,
    private readonly availability: Availability,
  ) {
    context.broker.subscribe(responseSubject(incarnation), (data) => this.onPart(data));
  }

  /** The replica has applied all that this gateway has told. Undefined if the asker has given up. */
  async ask(
    log: string,
    query: Query,
    after: Sequences,
    asker: Asker,
  ): Promise<QueryOutcome | undefined> {
    const link = this.links.get(log);
    const toldFrame = (link?.nextFrame ?? 1) - 1;
    let timeoutMs = FIRST_TIMEOUT_MS;
    let overtaken = 0;
    while (asker.isWaiting()) {
      const hasLeader = this.availability.hasLeader(log);
      const result = await new Promise<QueryOutcome | 'again' | 'silent'>((resolve) => {
        const onResponse = ({ frame, outcome, busyMs }: QueryResponse, bytes: number): void => {
          asker.onCost(busyMs, bytes);
          if (outcome === null || frame < toldFrame) return resolve('again');
          if (!('events' in outcome)) return resolve(outcome);
          if (link!.nextFrame > frame + 1 && overtaken++ < MAX_OVERTAKEN) return resolve('again');
          // Not by way of the promise, which the next output could overtake.
          link!.whenPast(frame, () => {
            asker.onEvents(outcome.events, link!.nextFrame - 1);
            resolve(outcome);
          });
        };
        this.send(log, query, after, hasLeader ? timeoutMs : NO_LEADER_TIMEOUT_MS, onResponse, () =>
          resolve('silent'),
        );
      });
      if (result === 'again') await sleep(this.context.clock, RETRY_MS);
      else if (result !== 'silent') return result;
      else if (hasLeader) timeoutMs = Math.min(2 * timeoutMs, MAX_TIMEOUT_MS);
    }
    return undefined;
  }

  private send(
    log: string,
    query: Query,
    after: Sequences,
    timeoutMs: number,
    onResponse: Attempt['onResponse'],
    onSilence: () => void,
  ): void {
    const { broker, clock } = this.context;
    const ticket = ++this.lastTicket;
    const cancelTimeout = clock.after(timeoutMs, () => {
      this.attempts.delete(ticket);
      onSilence();
    });
    this.attempts.set(ticket, {
      parts: [],
      onResponse(response, bytes) {
        cancelTimeout();
        onResponse(response, bytes);
      },
    });
    broker.publish(
      querySubject(log),
      seal({ from: this.incarnation, ticket, query, after } satisfies QueryRequest),
    );
  }

  /** Two leaders at once may both respond, and the parts of one must not join the other's. */
  private onPart(data: Uint8Array): void {
    const part = unseal<ResponsePart>(data);
    const attempt = part && this.attempts.get(part[0]);
    if (!part || !attempt) return;
    const [ticket, responder, index, parts, bytes] = part;
    if (index === 0 && attempt.parts.length === 0) attempt.responder = responder;
    if (responder !== attempt.responder || index !== attempt.parts.length) return;
    if (attempt.parts.push(bytes) < parts) return;
    this.attempts.delete(ticket);
    const whole = Buffer.concat(attempt.parts);
    attempt.onResponse(unpack(whole, 'a response') as QueryResponse, whole.length);
  }
}
