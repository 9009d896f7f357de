import type { Directive, RawCommand } from '@parkett/files/scenarios';
import type { PublicBook, PublicRejected, VenueEvent } from '@parkett/schema';

/** An event as a scenario prints it. */
export type PlayedEvent = VenueEvent & { line: number; requestId?: string | number };

/** A promise only where there is something to wait for: two million needless awaits are slow. */
export type Pending = Promise<void> | undefined;

/** Where a scenario is played. A method throws `BadInput` for a line that cannot be played there. */
export interface Stage {
  /** Set by the player. It gets the events of `submit` and `direct`, and no others. */
  onEvent: (event: PlayedEvent) => void;
  register(member: string): Pending;
  submit(command: RawCommand, line: number): Pending;
  direct(directive: Directive, line: number): Pending | void;
  /** Resolves after the events of all earlier lines for that instrument. */
  book(instrument: string, depth?: number): Promise<PublicBook | PublicRejected>;
  /** Resolves after the events of all lines. */
  finish(): Promise<void>;
}

/** `done` says nothing of the market, so it is shown only as the answer that a line asked for. */
export function isShown(event: PlayedEvent): boolean {
  return event.event !== 'done' || event.requestId !== undefined;
}
