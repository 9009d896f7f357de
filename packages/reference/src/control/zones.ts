import { BERLIN_OFFSETS, type ScheduleCommand, type ZoneOffsets } from '@parkett/schema';
import { Past, type StoredPast } from './past.js';

export type Zone = Pick<ScheduleCommand, 'id' | 'timeZone' | 'offsets'>;
export type ZoneChunk = [kind: 'zone', zone: Zone] | [kind: 'pastZones', past: StoredPast[]];

/** The time zones of the schedules. An instrument's days are those of its schedule, or else Berlin's. */
export class Zones {
  private readonly bySchedule = new Map<string, Zone>();
  private readonly past = new Past<ZoneOffsets>();

  of(schedule: string | undefined): ZoneOffsets {
    return this.bySchedule.get(schedule ?? '')?.offsets ?? BERLIN_OFFSETS;
  }

  /** As it was in a log that had applied the control machine's batches up to `sequence`. */
  at(schedule: string | undefined, log: string, sequence: number): ZoneOffsets {
    return this.past.at(schedule ?? '', log, sequence, this.of(schedule));
  }

  has(schedule: string): boolean {
    return this.bySchedule.has(schedule);
  }

  /** With `until`, the zone before holds in each log up to that batch. */
  set({ id, timeZone, offsets }: Zone, until?: Record<string, number>): void {
    if (until && this.bySchedule.get(id)?.timeZone !== timeZone)
      this.past.add(id, this.of(id), until);
    this.bySchedule.set(id, { id, timeZone, offsets });
  }

  *snapshot(): Iterable<ZoneChunk> {
    for (const zone of this.bySchedule.values()) yield ['zone', zone];
    for (const past of this.past.snapshot()) yield ['pastZones', [past]];
  }

  restore([kind, stored]: ZoneChunk): void {
    if (kind === 'zone') this.set(stored);
    else this.past.restore(stored);
  }
}
