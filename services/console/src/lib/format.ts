import { Decimal } from 'decimal.js';

// Prices and amounts stay decimal text. Only a drawing turns one into a float.

export const NOTHING = '–';

/** Wide enough for any price times any quantity. */
export const Exact = Decimal.clone({ precision: 60 });

type Value = string | number | null | undefined;

export function placesOf(value: Value): number {
  return String(value ?? '').split('.')[1]?.length ?? 0;
}

/** Groups the thousands, and pads to `places` decimals. It never drops a digit. */
export function formatNumber(value: Value, places = 0): string {
  if (value === null || value === undefined) {
    return NOTHING;
  }
  const [whole = '', decimals = ''] = String(value).split('.');
  const fraction = decimals.padEnd(places, '0');
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction && `.${fraction}`);
}

export function formatMoney(value: Value): string {
  return formatNumber(value, 2);
}

/** The change from one price to another, like `+1.25%`. */
export function formatChange(from: Value, to: Value): string {
  // A strategy's price can be zero or less, and then a percentage means nothing.
  if (!from || !to || new Exact(from).lte(0)) {
    return NOTHING;
  }
  const percent = new Exact(to).minus(from).times(100).div(from).toDecimalPlaces(2);
  return `${percent.gt(0) ? '+' : ''}${percent.toFixed(2)}%`;
}

/** The class that colours a rise or a fall. */
export function trendOf(from: Value, to: Value): string {
  return from && to ? ['sell', '', 'buy'][new Exact(to).cmp(from) + 1]! : '';
}

const CLOCK = new Intl.DateTimeFormat('en-GB', { timeStyle: 'medium' });

/** The time of day in the viewer's own zone. */
export function formatTime(time: string | number): string {
  return CLOCK.format(new Date(time));
}

export function formatDuration(seconds: number | null | undefined): string {
  if (seconds === null || seconds === undefined) {
    return NOTHING;
  }
  const millis = seconds * 1000;
  return `${formatNumber(millis.toFixed(millis < 10 ? 2 : millis < 100 ? 1 : 0))} ms`;
}

export function formatRate(perSecond: number | undefined): string {
  return formatNumber(perSecond?.toFixed(perSecond < 100 ? 1 : 0));
}

const ACRONYMS = /\b(ipo|oco|ioc|fok|boc|gtx|gtc|gtd|lis|otc|best|rfq|tes)\b/g;

/** A name from the protocol as people write it: `ipo-auction` is `IPO auction`. */
export function labelOf(name: string): string {
  const words = name
    .replace(/(?<!\b(pre|post|at|to))-(?!(at|to)-)/g, ' ')
    .replace(ACRONYMS, (word) => word.toUpperCase())
    .replace('enlight', 'EnLight');
  return words.charAt(0).toUpperCase() + words.slice(1);
}
