import {
  CONTROL,
  type ControlItem,
  type HandoverItem,
  type PartitionItem,
  type Party,
} from '@parkett/machine';
import type { StoredNames } from '@parkett/schema';
import type { HandoverParts } from './handovers.js';

// A partition that is added starts from a copy of what all partitions share: users, sessions,
// schedules, indices, stops and the like. An older one makes it at the control log's word.

type Chunk = { users: StoredNames['users'] } | { party: Party } | { market: unknown };

/** What has come for a new partition before its first state is whole. */
export interface Awaiting {
  chunks: string[];
  items: PartitionItem[];
}

export function sendFirstState(
  { names, market, outboxes }: HandoverParts,
  parties: Iterable<Party>,
  to: string[],
): void {
  const chunks: Chunk[] = [
    ...Array.from(names.snapshot(), ({ users }) => ({ users })),
    ...Array.from(parties, (party) => ({ party })),
    ...Array.from(market.sharedState(), (chunk) => ({ market: chunk })),
  ];
  const texts = chunks.map((chunk) => JSON.stringify(chunk));
  for (const log of to) {
    for (const chunk of texts) outboxes.send(log, { kind: 'state', chunk } satisfies HandoverItem);
    outboxes.send(log, { kind: 'shared-state-sent', log } satisfies HandoverItem);
  }
}

export function takeFirstState(
  { names, market, outboxes, applyItem }: HandoverParts,
  { chunks, items }: Awaiting,
  log: string,
): void {
  for (const chunk of chunks.map((text) => JSON.parse(text) as Chunk)) {
    if ('users' in chunk) names.add({ instruments: [], users: chunk.users });
    else if ('party' in chunk) applyItem({ kind: 'logon', party: chunk.party });
    else market.restore(chunk.market);
  }
  items.forEach(applyItem);
  outboxes.send(CONTROL, { kind: 'partition-ready', log } satisfies ControlItem);
}
