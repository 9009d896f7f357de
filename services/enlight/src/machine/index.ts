import { DeskMachine } from '@parkett/desk';
import { EnlightDesk } from './enlight-desk.js';

export function createEnlightMachine(partitions: number): DeskMachine {
  return new DeskMachine('enlight', partitions, (ports) => new EnlightDesk(ports));
}
