import type { PublicCancelled, PublicRejected, PublicTrade, VenueEvent } from '@parkett/schema';

/** The most events of one kind that an `expect` can list. Beyond it they are only counted. */
const MAX_EXPECTED = 100_000;

export interface Seen<Event> {
  count: number;
  kept: { line: number; place: number; event: Event }[];
}

/** What happened in one instrument since its last `expect`. */
export interface Happened {
  trade: Seen<PublicTrade>;
  rejected: Seen<PublicRejected>;
  cancelled: Seen<PublicCancelled>;
  /** Of every kind, and also those that name no instrument. */
  all: Seen<VenueEvent>;
}

function nothing(): Happened {
  return {
    trade: { count: 0, kept: [] },
    rejected: { count: 0, kept: [] },
    cancelled: { count: 0, kept: [] },
    all: { count: 0, kept: [] },
  };
}

function addTo(all: Seen<VenueEvent>, part: Seen<VenueEvent>): void {
  all.count += part.count;
  // On a cluster a refusal by the gateway can overtake the answers to earlier lines.
  all.kept = all.kept.concat(part.kept).sort((a, b) => a.line - b.line || a.place - b.place);
}

export class History {
  private readonly instruments = new Map<string | undefined, Happened>();
  private recorded = 0;

  record(event: VenueEvent, line: number): void {
    const { event: kind, instrument } = event as VenueEvent & { instrument?: string };
    let happened = this.instruments.get(instrument);
    if (!happened) this.instruments.set(instrument, (happened = nothing()));
    const kept = { line, place: this.recorded++, event };
    if (happened.all.count++ < MAX_EXPECTED) happened.all.kept.push(kept);
    if (kind !== 'trade' && kind !== 'rejected' && kind !== 'cancelled') return;
    const seen: Seen<VenueEvent> = happened[kind];
    if (seen.count++ < MAX_EXPECTED) seen.kept.push(kept);
  }

  /** Hands over and forgets the events of an instrument, under its id and its mnemonic alike. */
  take(names: readonly (string | undefined)[]): Happened {
    const taken = nothing();
    for (const name of [...names, undefined]) {
      const part = this.instruments.get(name);
      if (!part) continue;
      this.instruments.delete(name);
      addTo(taken.all, part.all);
      if (!names.includes(name)) continue;
      addTo(taken.trade, part.trade);
      addTo(taken.rejected, part.rejected);
      addTo(taken.cancelled, part.cancelled);
    }
    return taken;
  }
}
