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
