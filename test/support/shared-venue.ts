import { inject } from 'vitest';
import { Venue } from './venue.js';

/**
 * The venue that other test files use at the same time. It is for tests that stop no process, change
 * nothing for the whole market, and have members and instruments of their own.
 */
export async function sharedVenue(): Promise<Venue> {
  const response = await fetch(inject('sharedVenue'));
  if (!response.ok) throw new Error(await response.text());
  const { data, port } = await response.json();
  return Venue.runningAt(data, port);
}
