import type { PublicCancelled, PublicRejected, PublicTrade, VenueEvent } from '@parkett/protocol';

/** The most events of one kind that an `expect` can list. Beyond it they are only counted. */
const MAX_EXPECTED = 100_000;

export interface Seen<Event> {
  count: number;
  kept: { line: number; event: Event }[];
}

/** What happened in one instrument since its last `expect`. */
export interface Happened {
  trade: Seen<PublicTrade>;
  rejected: Seen<PublicRejected>;
  cancelled: Seen<PublicCancelled>;
}

function nothing(): Happened {
  return {
    trade: { count: 0, kept: [] },
    rejected: { count: 0, kept: [] },
    cancelled: { count: 0, kept: [] },
  };
}

function addTo(all: Seen<VenueEvent>, part: Seen<VenueEvent>): void {
  all.count += part.count;
  // On a cluster a refusal by the gateway can overtake the answers to earlier lines.
  all.kept = all.kept.concat(part.kept).sort((a, b) => a.line - b.line);
}

export class History {
  private readonly instruments = new Map<string, Happened>();

  record(event: VenueEvent, line: number): void {
    const { event: kind, instrument } = event;
    if (kind !== 'trade' && kind !== 'rejected' && kind !== 'cancelled') return;
    if (instrument === undefined) return;
    let happened = this.instruments.get(instrument);
    if (!happened) this.instruments.set(instrument, (happened = nothing()));
    const seen: Seen<VenueEvent> = happened[kind];
    if (seen.count++ < MAX_EXPECTED) seen.kept.push({ line, event });
  }

  /** Hands over and forgets the events of an instrument, under its id and its mnemonic alike. */
  take(names: readonly string[]): Happened {
    const all = nothing();
    for (const name of names) {
      const part = this.instruments.get(name);
      if (!part) continue;
      this.instruments.delete(name);
      addTo(all.trade, part.trade);
      addTo(all.rejected, part.rejected);
      addTo(all.cancelled, part.cancelled);
    }
    return all;
  }
}
