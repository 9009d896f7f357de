import type { VenueEvent } from '@parkett/schema';

const ROWS_SHOWN = 12;

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An object needs only the fields that are wanted, a list must match whole, and null is absent. */
function matches(wanted: unknown, actual: unknown): boolean {
  if (wanted === null) return actual === null || actual === undefined;
  if (Array.isArray(wanted)) {
    return (
      Array.isArray(actual) &&
      actual.length === wanted.length &&
      wanted.every((item, index) => matches(item, actual[index]))
    );
  }
  if (isObject(wanted)) {
    return (
      isObject(actual) && Object.keys(wanted).every((key) => matches(wanted[key], actual[key]))
    );
  }
  // A price may be written as a number here too.
  return wanted === actual || (typeof wanted === 'number' && String(wanted) === actual);
}

function list(events: VenueEvent[]): string[] {
  const rows = events.slice(0, ROWS_SHOWN).map((event) => `    ${JSON.stringify(event)}`);
  if (events.length > ROWS_SHOWN) rows.push(`    (${events.length - ROWS_SHOWN} more)`);
  return rows.length > 0 ? rows : ['    nothing'];
}

/** The partial events must appear in order, with any others between. An empty list wants none. */
export function compareEvents(expected: { event?: unknown }[], events: VenueEvent[]): string[] {
  if (expected.length === 0 && events.length > 0) {
    return ['events: expected none, found', ...list(events)];
  }
  let from = 0;
  for (const [index, wanted] of expected.entries()) {
    const start = from;
    while (from < events.length && !matches(wanted, events[from])) from++;
    if (from++ < events.length) continue;
    const rest = events.slice(start);
    const alike = rest.filter(({ event }) => event === wanted.event);
    return [
      `events: number ${index + 1} did not appear: ${JSON.stringify(wanted)}`,
      `  ${index > 0 ? `after number ${index} ` : ''}came`,
      ...list(alike.length > 0 ? alike : rest),
    ];
  }
  return [];
}
