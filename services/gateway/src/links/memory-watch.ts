import type { Announcement, Presence } from '@parkett/log';
import type { ActingFor } from '@parkett/machine';
import { isWithdrawal, Rejection, traitsOf, type Command } from '@parkett/schema';

/**
 * Keeps new orders from a matcher that has no memory for them. An order in the log must be applied,
 * at every replay too, so this is the last place where it can be refused for such a cause.
 */
export class MemoryWatch {
  /** By log, the matchers that hold it and are full, for all members or for some. */
  private readonly full = new Map<string, Announcement[]>();

  constructor(presence: Presence) {
    presence.onChange(() => {
      if (this.full.size > 0) this.full.clear();
      for (const matcher of presence.alive('matcher')) {
        if (!matcher.memoryFull && !matcher.memoryFullFor) continue;
        for (const { log } of matcher.replicas ?? [])
          this.full.set(log, [...(this.full.get(log) ?? []), matcher]);
      }
    });
  }

  check(log: string, command: Command, owner: ActingFor): Rejection | undefined {
    if (this.full.size === 0 || !traitsOf(command.op).needsMemory || isWithdrawal(command))
      return undefined;
    const member = Array.isArray(owner) ? owner[0] : owner!;
    const matcher = this.full
      .get(log)
      ?.find((one) => one.memoryFull || one.memoryFullFor!.includes(member));
    if (matcher === undefined) return undefined;
    const whose = matcher.memoryFull ? '' : ` of ${member}`;
    return new Rejection(
      'memory-full',
      `${matcher.id} has no memory for more open orders${whose}; cancel some, or ask the operator for more room`,
    );
  }
}
