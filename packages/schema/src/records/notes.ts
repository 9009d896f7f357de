import { RECORD_HEAD_BYTES } from '../encoding/record.js';
import type { Phase } from '../vocabulary.js';

// A note is in an output for the permanent record, or for a specialist's data in ETI. It is no
// event: it is in no session's reports, and no cursor counts it.

const FIRST_NOTE_KIND = 48;

/** Holds a command's own record: an operator's before its events, a rejected order's behind them. */
export const COMMAND_NOTE = 49;

/** Holds the specialist's member number, and then an order's record or packed `SpecialistNews`. */
export const SPECIALIST_NOTE = 50;
export const SPECIALIST_NOTE_BYTES = RECORD_HEAD_BYTES + 4;

export interface SpecialistNews {
  instrument: number;
  what: 'assigned' | 'unassigned' | 'restated' | Phase;
  /** The one session that has asked for it. */
  onlySession?: number;
}

export function isNote(kind: number): boolean {
  return kind >= FIRST_NOTE_KIND;
}
