import { MAX_MATCHERS } from '@parkett/launcher/settings';
import { InvalidArgumentError } from 'commander';

/** A parser for an argument that is a whole number within bounds. */
export function wholeNumber(lowest: number, highest: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= lowest && Number(text) <= highest) {
      return Number(text);
    }
    throw new InvalidArgumentError(`It must be a whole number from ${lowest} to ${highest}.`);
  };
}

export const matcherCount = wholeNumber(1, MAX_MATCHERS);
