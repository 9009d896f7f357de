import type { Stored } from './broker.js';
import type { Applied } from './replica.js';

// Probes let metrics time a batch on its way. They only watch: nothing that they do reaches a log.

export interface ProducerProbe {
  /** All the items added since the last call leave as this batch. */
  onSent(sequence: number): void;
  /** The broker has stored this batch. */
  onAppended(sequence: number): void;
}

/** Sees only the work of a leader. */
export interface LeaderProbe {
  onApplying(stored: Stored): void;
  onApplied(applied: Applied, items: number): void;
  /** That entry's frames have been handed to the broker. */
  onPublished(): void;
}
