import { pack, seal, unseal, type Context, type Replica } from '@parkett/log';
import {
  querySubject,
  responseSubject,
  type QueryRequest,
  type QueryResponse,
  type ResponsePart,
  type VenueMachine,
} from '@parkett/machine';

/** Half the broker's default payload limit. */
const PART_BYTES = 512 * 1024;

function respond(
  { clock }: Context,
  replica: Replica<VenueMachine>,
  { query, after }: QueryRequest,
): QueryResponse {
  const startMs = clock.nowMs();
  const isFarEnough =
    replica.machine.canAnswer?.(query) !== false &&
    after.every(([log, sequence]) => replica.sequenceOf(log) >= sequence);
  const outcome = isFarEnough ? replica.machine.query!(query) : null;
  return { frame: replica.events.number, outcome, busyMs: clock.nowMs() - startMs };
}

/**
 * Answers a log's queries from its leader. The response follows the leader's last frame on the same
 * connection, so it reaches the gateway at its exact place among the reports. Returns a way to stop.
 */
export function serveQueries(
  context: Context,
  log: string,
  incarnation: string,
  leader: () => Replica<VenueMachine> | undefined,
): () => void {
  const { broker } = context;
  return broker.subscribe(querySubject(log), (data) => {
    const replica = leader();
    const request = replica && unseal<QueryRequest>(data);
    if (!replica || !request) return;
    const bytes = pack(respond(context, replica, request));
    const parts = Math.ceil(bytes.length / PART_BYTES);
    for (let index = 0; index < parts; index++) {
      const part = bytes.subarray(index * PART_BYTES, (index + 1) * PART_BYTES);
      broker.publish(
        responseSubject(request.from),
        seal([request.ticket, incarnation, index, parts, part] satisfies ResponsePart),
      );
    }
  });
}
