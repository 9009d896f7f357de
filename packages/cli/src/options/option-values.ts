import { InvalidArgumentError } from 'commander';

export function positiveInteger(text: string): number {
  if (/^[1-9]\d{0,11}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number above 0.');
}

/** A number of steps a second. The floor keeps the pause between two within a timer's reach. */
export function rate(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) >= 0.001) return Number(text);
  throw new InvalidArgumentError('It must be a number like 500 or 0.5, and at least 0.001.');
}

/** The venue acts at once on a day that is over, so a mistyped year would delete a whole book. */
export function comingDay(text: string): string {
  const westernmostToday = new Date(Date.now() - 12 * 3_600_000).toISOString().slice(0, 10);
  if (/^\d{4}-\d\d-\d\d$/.test(text) && text >= westernmostToday) return text;
  throw new InvalidArgumentError('It must be a date like 2030-05-15, and not in the past.');
}

export function jsonObject(text: string): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(text);
    if (value?.constructor === Object) return value as Record<string, unknown>;
  } catch {
    // It is refused below.
  }
  throw new InvalidArgumentError('It must be a JSON object, like {"tick":"0.05"}.');
}
