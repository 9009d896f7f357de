import { labelOf } from '../lib/format.js';

/** The record has more fields than the console knows by name: `stopPrice` is `Stop price`. */
export function labelOfField(name: string): string {
  if (name === 'lei') return 'LEI';
  if (name === 'op') return 'Command';
  return labelOf(name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`));
}
