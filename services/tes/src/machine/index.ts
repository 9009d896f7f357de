import { DeskMachine } from '@parkett/desk';
import { TesDesk } from './tes-desk.js';

export { TesDesk } from './tes-desk.js';

export function createTesMachine(partitions: number): DeskMachine {
  return new DeskMachine('tes', partitions, (ports) => new TesDesk(ports));
}
