import { idSchema, TextSlice, tryParse, type RejectedEvent, type Rejection } from '@parkett/schema';

/** The answer to a refused command, which may be anything that a sender has made up. */
export function rejectedEvent(
  rejection: Rejection,
  command: unknown,
  member: unknown,
): RejectedEvent {
  const { op, id, ref, instrument } = (command ?? {}) as Record<string, unknown>;
  const asId = (value: unknown): string | undefined =>
    tryParse(idSchema, value instanceof TextSlice ? value.toString() : value)?.data;
  return {
    event: 'rejected',
    instrument: asId(op === 'instrument' ? (id ?? instrument) : instrument),
    id: asId(op === 'instrument' ? (id ?? instrument) : (id ?? ref)),
    member: asId(Array.isArray(member) ? member[0] : member),
    reason: rejection.reason,
    message: rejection.message,
  };
}
