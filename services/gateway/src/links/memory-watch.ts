import type { Presence } from '@parkett/log';
import { Rejection, traitsOf, type Command } from '@parkett/schema';

/**
 * Keeps new orders from a matcher that has no memory for them. An order in the log must be applied,
 * at every replay too, so this is the last place where it can be refused for such a cause.
 */
export class MemoryWatch {
  /** By log, a matcher that holds it and is full. */
  private readonly full = new Map<string, string>();

  constructor(presence: Presence) {
    presence.onChange(() => {
      if (this.full.size > 0) this.full.clear();
      for (const { id, memoryFull, replicas = [] } of presence.alive('matcher')) {
        if (memoryFull) replicas.forEach(({ log }) => this.full.set(log, id));
      }
    });
  }

  check(log: string, { op }: Command): Rejection | undefined {
    if (this.full.size === 0 || !traitsOf(op).needsMemory) return undefined;
    const matcher = this.full.get(log);
    if (matcher === undefined) return undefined;
    return new Rejection(
      'memory-full',
      `${matcher} has no memory for more open orders; cancel some, or ask the operator for more room`,
    );
  }
}
