import type { RawCommand } from '@parkett/files/scenarios';
import type { CommandInput } from '@parkett/schema';
import type { PlayedEvent } from './stage.js';

const LIST_OPS = { tes: 'tes-list', enlight: 'rfq-list' } as const;

/**
 * A close, a suspension or a kill switch is answered without waiting for TES and EnLight. This says what to ask
 * them, so that their events for that line come before the next line. It asks only the desks that
 * the scenario has used, since a venue may run without them.
 */
export class DeskWatch {
  private readonly used = new Map<keyof typeof LIST_OPS, Set<unknown>>();
  private readonly closed = new Set<string>();
  private switched = false;

  sent({ op }: RawCommand): void {
    this.switched ||= op === 'stop' || op === 'release';
  }

  hear(event: PlayedEvent): void {
    if (event.event === 'phase' && ['closed', 'suspended'].includes(event.phase)) {
      this.closed.add(event.instrument);
    }
    if (event.event !== 'tes-entry' && event.event !== 'rfq') return;
    const desk = event.event === 'rfq' ? 'enlight' : 'tes';
    this.used.set(desk, (this.used.get(desk) ?? new Set()).add(event.instrument));
  }

  takeProbes(): CommandInput[] {
    const probes = [...this.used].flatMap(([desk, instruments]): CommandInput[] => {
      // A list asks the instrument's partition, whose reply follows its news of the close.
      const lists = [...this.closed]
        .filter((instrument) => instruments.has(instrument))
        .map((instrument) => ({ op: LIST_OPS[desk], instrument }));
      return lists.length > 0 || this.switched ? [...lists, { op: 'sync', desk }] : [];
    });
    this.closed.clear();
    this.switched = false;
    return probes;
  }
}
