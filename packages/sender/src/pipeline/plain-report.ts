import type { Report, VenueEvent } from '@parkett/schema';

/** A report as it is printed: without what only means something on its connection. */
export function withoutBookkeeping(report: Report): VenueEvent {
  const { cursor: _cursor, requestId: _requestId, causedBy: _causedBy, ...event } = report;
  return event as VenueEvent;
}
