import type { AddressedEvent, ProviderReport, ProviderReportEvent } from '@parkett/schema';

/** The report with only this member's row, or with all rows for the operator, who is no member. */
export function reportFor(
  instrument: string,
  report: ProviderReport,
  member: string,
): ProviderReportEvent {
  const providers = report.providers.filter((row) => member === '' || row.member === member);
  return { event: 'provider-report', instrument, ...report, providers };
}

/** At the close, each provider is sent its own row. */
export function reportEvent(instrument: string, report: ProviderReport): AddressedEvent {
  const to = report.providers.map(({ member }) => ({
    member,
    body: reportFor(instrument, report, member),
  }));
  return { event: 'addressed', body: reportFor(instrument, report, ''), to };
}
