import {
  Rejection,
  type MarketConditionsCommand,
  type ProviderReportCommand,
  type ProviderRole,
  type QuoteRequestCommand,
  type QuoteRequestEvent,
} from '@parkett/schema';
import type { LiquidityHooks } from '../core/hooks.js';
import type { Instrument } from '../core/instrument.js';
import type { Actor } from '../core/order.js';
import { publishQuoteRequest } from '../feed/public-news.js';
import { rolesIn } from '../liquidity/duties.js';
import { reportFor } from '../liquidity/events.js';
import { KEPT_REPORTS, LiquidityWatch } from '../liquidity/watch.js';
import { checkPhase, checkQuantity } from './checks.js';

/** Starts to measure the providers, if the instrument's definition lists any. */
export function watchProviders(instrument: Instrument): void {
  if (rolesIn(instrument).size > 0) watchOf(instrument);
}

export function watchOf(instrument: Instrument): LiquidityHooks {
  return (instrument.liquidity ??= new LiquidityWatch(instrument));
}

/** Asks for quotes in the order book. It binds nobody, and starts the providers' response time. */
export function requestQuote(
  instrument: Instrument,
  { member, user }: Actor,
  { id, side, quantity, audience, disclose }: QuoteRequestCommand,
): Rejection | undefined {
  const rejection =
    checkPhase(instrument) ??
    (quantity === undefined ? undefined : checkQuantity(instrument, quantity));
  if (rejection) return rejection;
  const isAsked = (provider: string, role: ProviderRole): boolean =>
    provider !== member && (audience !== 'sponsors' || role === 'designated-sponsor');
  const asked = [...rolesIn(instrument)].filter((entry) => isAsked(...entry));
  if (audience !== 'all' && asked.length === 0) {
    const kind = audience === 'sponsors' ? 'designated sponsor' : 'liquidity provider';
    return new Rejection('no-provider', `there is no ${kind} to ask; use the audience "all"`);
  }

  const { context } = instrument;
  const requester = { member, businessUnit: context.members.user(member, user).businessUnit };
  const anonymous: QuoteRequestEvent = {
    event: 'quote-request',
    instrument: instrument.id,
    audience,
    ...(side && { side }),
    ...(quantity && { quantity }),
  };
  const shown = disclose ? { ...anonymous, ...requester } : anonymous;
  const others = audience === 'all' ? [] : asked.map(([other]) => ({ member: other, body: shown }));
  context.emit({
    event: 'addressed',
    body: { ...anonymous, ...(id && { id }), ...requester, disclose },
    to: [{ member, user }, ...others],
    everyone: audience === 'all' ? shown : undefined,
  });
  if (audience === 'all') publishQuoteRequest(instrument, anonymous);
  instrument.liquidity?.noteRequest(isAsked);
  return undefined;
}

export function declareConditions(
  instrument: Instrument,
  { conditions }: MarketConditionsCommand,
): void {
  if (conditions === (instrument.liquidity?.conditions ?? 'normal')) return;
  watchOf(instrument).setConditions(conditions);
  instrument.context.emit({
    event: 'addressed',
    body: { event: 'market-conditions', instrument: instrument.id, conditions },
    to: [],
    everyone: true,
  });
}

export function showProviderReport(
  { id, liquidity, context }: Instrument,
  { member }: Actor,
  { day }: ProviderReportCommand,
): Rejection | undefined {
  if (!liquidity) return new Rejection('no-provider', `${id} has no liquidity providers`);
  const report = liquidity.report(day);
  if (!report) {
    const known = liquidity.days().join(', ') || 'none yet';
    return new Rejection(
      'no-report',
      `there is no report for ${day ?? 'any day'}; the last ${KEPT_REPORTS} days are kept: ${known}`,
    );
  }
  const body = reportFor(id, report, member);
  if (body.providers.length === 0) {
    const subject = member === '' ? 'nobody is a' : `${member} is no`;
    return new Rejection('no-provider', `${subject} liquidity provider in ${id} on ${report.day}`);
  }
  context.emit({ event: 'addressed', body, to: [], askerOnly: true });
  return undefined;
}
